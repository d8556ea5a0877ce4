using System.Text;
using System.Text.RegularExpressions;
using AoBci.Core;

namespace AoBci.Agent.Outputs;

/// <summary>The station's trigger output. It is set where the agent is started, so no protocol and no server can change it or pass its limits.</summary>
/// <param name="GapSeconds">The least time from the end of one pulse to the start of the next.</param>
internal sealed record TriggerSettings(string Name, Func<ITriggerPort> Open, byte[] On, byte[] Off, double PulseSeconds, double GapSeconds)
{
    public const string UsualOn = @"ON {ms}\n";
    public const string UsualOff = @"OFF\n";
    public const double UsualPulseSeconds = 1;
    public const double LongestPulseSeconds = 5;
    public const double UsualGapSeconds = 3;
    public const double ShortestGapSeconds = 1;

    private const int UsualBaud = 9600;

    /// <param name="address"><c>serial:DEVICE</c>, <c>serial:DEVICE@BAUD</c> or <c>udp:HOST:PORT</c>.</param>
    /// <exception cref="InputException">Something is misspelt, or past a limit.</exception>
    public static TriggerSettings Parse(string address, string on = UsualOn, string off = UsualOff, double pulseSeconds = UsualPulseSeconds, double gapSeconds = UsualGapSeconds)
    {
        if (pulseSeconds is not (>= 0.01 and <= LongestPulseSeconds))
        {
            throw new InputException($"--trigger-seconds is {pulseSeconds}. Give a pulse from 0.01 to {LongestPulseSeconds} s.");
        }

        if (!(gapSeconds >= Math.Max(ShortestGapSeconds, pulseSeconds)))
        {
            throw new InputException($"--trigger-gap is {gapSeconds}. Give at least {ShortestGapSeconds} s, and no less than the pulse.");
        }

        var (onBytes, offBytes) = (Bytes(on.Replace("{ms}", $"{1000 * pulseSeconds:0}"), "--trigger-on"), Bytes(off, "--trigger-off"));
        return onBytes.AsSpan().SequenceEqual(offBytes)
            ? throw new InputException("--trigger-on and --trigger-off are the same, so disarming would start a pulse. Give the device's two commands.")
            : new TriggerSettings(address, Opener(address), onBytes, offBytes, pulseSeconds, gapSeconds);
    }

    private static Func<ITriggerPort> Opener(string address) => address.Split(':', 2) switch
    {
        ["serial", var port] when port.Split('@') is [{ Length: > 0 } device] => () => new SerialTriggerPort(device, UsualBaud),
        ["serial", var port] when port.Split('@') is [{ Length: > 0 } device, var rate] && int.TryParse(rate, out var baud) && baud > 0 => () => new SerialTriggerPort(device, baud),
        ["udp", var peer] when Uri.TryCreate($"udp://{peer}", UriKind.Absolute, out var uri) && uri.Port > 0 => () => new UdpTriggerPort(uri.DnsSafeHost, uri.Port),
        _ => throw new InputException($"--trigger {address} is not an output. Give serial:DEVICE, serial:DEVICE@BAUD or udp:HOST:PORT."),
    };

    private static byte[] Bytes(string text, string option)
    {
        try
        {
            var plain = Regex.Unescape(text);
            return plain.All(letter => letter <= byte.MaxValue) ? Encoding.Latin1.GetBytes(plain) : throw new ArgumentException("It has a character that is not one byte.");
        }
        catch (ArgumentException fault)
        {
            throw new InputException($@"{option} cannot be sent. {fault.Message} Write other bytes as \n, \r or \x1F.", fault);
        }
    }
}

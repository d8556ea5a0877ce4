using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using AoBci.Agent.Display;
using AoBci.Agent.Outputs;
using AoBci.Agent.Tests.Sessions;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using Microsoft.Win32.SafeHandles;

namespace AoBci.Agent.Tests.Outputs;

public sealed class TriggerPortTests : IDisposable
{
    private const int ReadWriteNoTerminal = 0x102;

    private static readonly string[] Pulse = ["\u00FFP200\r", "\0"];

    private readonly Bench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task PulsesReachAPseudoTerminal()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Pseudo-terminals are opened the Linux way.");
        var master = posix_openpt(ReadWriteNoTerminal);
        Assert.Equal((0, 0), (grantpt(master), unlockpt(master)));
        await using var device = new FileStream(new SafeFileHandle(master, ownsHandle: true), FileAccess.Read, bufferSize: 0);

        var expected = Expected(Run($"serial:{Marshal.PtrToStringUTF8(ptsname(master))}@115200"));

        var received = new byte[expected.Sum(message => message.Length)];
        await device.ReadExactlyAsync(received, TestContext.Current.CancellationToken);
        Assert.Equal(string.Concat(expected), Encoding.Latin1.GetString(received));
    }

    [Fact]
    public async Task PulsesReachALoopbackSocket()
    {
        using var device = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));

        var expected = Expected(Run($"udp:{device.Client.LocalEndPoint}"));

        foreach (var message in expected)
        {
            Assert.Equal(message, Encoding.Latin1.GetString((await device.ReceiveAsync(TestContext.Current.CancellationToken)).Buffer));
        }
    }

    [Fact]
    public void APortThatIsNotThereIsAnAlarmAndTheSessionGoesOn()
    {
        var progress = Run($"serial:{Path.Combine(_bench.Folder, "ttyNone")}");

        Assert.Contains("ttyNone", progress.Alarms[AlarmKind.Trigger]);
        Assert.Equal((false, SessionOutcome.Completed), (progress.Triggers.Armed, progress.Ending.Outcome));
    }

    /// <summary>Off at arming, on and off for each pulse, and off at the end.</summary>
    private static List<string> Expected(SessionProgress progress)
    {
        Assert.NotEmpty(progress.Pulses);
        return ["\0", .. progress.Pulses.SelectMany(_ => Pulse), "\0"];
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int grantpt(int master);

    [DllImport("libc")]
    private static extern int unlockpt(int master);

    [DllImport("libc")]
    private static extern nint ptsname(int master);

    private SessionProgress Run(string address)
    {
        _bench.Equip = rig => rig with { Trigger = TriggerSettings.Parse(address, @"\xFFP{ms}\r", @"\x00", pulseSeconds: 0.2, gapSeconds: 1) };
        var flips = 0;
        return _bench.Run(TestProtocols.Brief(trials: 4, stimulusSeconds: 5), _ =>
        {
            if (++flips == 180)
            {
                _bench.Keys.Enqueue(StationKey.Arm);
            }
        });
    }
}

using AoBci.Core.Signals;

namespace AoBci.Core.Recordings;

/// <summary>The unit that a file states for a channel, and the unit that the channel has once read.</summary>
/// <param name="Factor">What a stored value is multiplied by.</param>
internal sealed record StoredUnit(string Name, double Factor, bool IsVoltage)
{
    public static StoredUnit Of(string stated) => Voltage.MicrovoltsPer(stated) is { } factor
        ? new(Voltage.Microvolts, factor, IsVoltage: true)
        : new(stated.Trim(), 1, IsVoltage: false);

    public Channel ToChannel(string label, double sampleRateHz, ReadOnlyMemory<double> samples) =>
        new(label, ChannelKinds.Infer(label, IsVoltage), Name, sampleRateHz, samples);
}

using MathNet.Numerics.Statistics;

namespace AoBci.Core.Signals;

/// <summary>The state of every EEG electrode over the last two seconds.</summary>
/// <param name="Problem">What is wrong with the stream as a whole, if anything.</param>
public sealed record SignalReport(IReadOnlyList<ChannelQuality> Channels, string? Problem)
{
    internal static SignalReport Of(IReadOnlyList<ChannelQuality> channels)
    {
        var typical = channels.Select(channel => channel.SpreadMicrovolts).Where(spread => spread > 0).Median();
        var likelyUnit = typical switch
        {
            < 1e-3 => "volts",
            < ChannelQuality.FlatBelowMicrovolts => "millivolts",
            _ => null,
        };
        return new(channels, likelyUnit is null ? null : $"The signal is far too small for EEG ({typical:G2} µV): the stream is probably in {likelyUnit}. Set its unit to {likelyUnit} at set-up.");
    }
}

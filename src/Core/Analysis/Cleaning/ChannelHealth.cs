using System.Numerics.Tensors;
using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Analysis.Cleaning;

/// <summary>A channel judged over a whole recording, second by second.</summary>
/// <param name="SpreadMicrovolts">The median of its standard deviations within the band, which blinks hardly move.</param>
/// <param name="Fault">Why it is bad; null if it is not.</param>
internal sealed record ChannelHealth(double SpreadMicrovolts, string? Fault)
{
    private const double MostLostShare = 0.2;
    private const double NoisyAboveMicrovolts = 80;
    private const double TimesTheOthers = 4;

    // A loose electrode may be quiet most of the time, so the worst fifth is judged too. Blinks would fill that at the forehead.
    private const double WorstQuantile = 0.8;
    private const double ForeheadY = 0.55;

    /// <param name="filtered">The same channels within the band.</param>
    public static ChannelHealth[] Of(Continuous raw, Continuous filtered)
    {
        var length = Math.Max(2, raw.Samples(1));
        var seconds = raw.Windows(length, length).ToList();
        var channels = Cores.Map(raw.Labels.Count, (channel, _) =>
        {
            var swings = seconds.ConvertAll(second => Swing.Of(raw.Microvolts[channel].AsSpan(second)));
            float[] spreads = [.. seconds.Where((_, index) => swings[index] > 0).Select(second => TensorPrimitives.StdDev<float>(filtered.Microvolts[channel].AsSpan(second))).DefaultIfEmpty()];
            return (Missing: (double)swings.Count(float.IsNaN) / seconds.Count, Held: (double)swings.Count(swing => swing == 0) / seconds.Count,
                Spread: spreads.Median(), Worst: spreads.Quantile(WorstQuantile));
        });
        var live = channels.Where(channel => channel.Spread >= ChannelQuality.FlatBelowMicrovolts).DefaultIfEmpty().ToList();
        var (typical, typicalWorst) = (live.Select(channel => channel.Spread).Median(), live.Select(channel => channel.Worst).Median());
        return [.. channels.Select((channel, index) => new ChannelHealth(channel.Spread, channel switch
        {
            { Missing: > MostLostShare } => $"Samples are missing for {channel.Missing:0%} of the time.",
            { Held: > MostLostShare } => $"It is flat or railed for {channel.Held:0%} of the time.",
            { Spread: < (float)ChannelQuality.FlatBelowMicrovolts } => "It is flat.",
            { Spread: > (float)NoisyAboveMicrovolts } => $"It is noisy: it varies by {channel.Spread:0} µV.",
            _ when Electrodes.Position(raw.Labels[index])?.Y > ForeheadY => null,
            _ when channel.Spread > TimesTheOthers * typical => $"It is noisy: it varies {channel.Spread / typical:0.#} times as much as the others.",
            _ when channel.Worst > TimesTheOthers * typicalWorst => "It is noisy for at least a fifth of the time.",
            _ => null,
        }))];
    }
}

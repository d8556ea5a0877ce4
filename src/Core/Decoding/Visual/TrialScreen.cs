using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Decoding.Visual;

/// <summary>Decides which channels and trials are fit to learn from.</summary>
internal static class TrialScreen
{
    /// <summary>A channel lost in more of the trials than this is given up; in fewer, those trials are.</summary>
    private const double LostChannelShare = 0.25;

    /// <summary>A trial with this many times the usual power would outweigh all the others of its target.</summary>
    private const double OutlyingPower = 10;

    /// <summary>Removes the unfit from <paramref name="trials"/>, none of which has a fault.</summary>
    /// <returns>For each channel, whether it is kept.</returns>
    public static bool[] Apply<T>(List<T> trials, Func<T, FilteredWindow> windowOf, int channels)
    {
        bool[] isLive = [.. Enumerable.Range(0, channels).Select(channel => trials.Count(trial => !windowOf(trial).IsUsable(channel)) <= LostChannelShare * trials.Count)];
        var live = Enumerable.Range(0, channels).Where(channel => isLive[channel]).ToList();
        trials.RemoveAll(trial => live.Count == 0 || !live.All(windowOf(trial).IsUsable));

        double Power(T trial, int channel) => TensorPrimitives.SumOfSquares<double>(windowOf(trial).Signals[channel]) / windowOf(trial).Signals.Columns;
        var usual = live.ToDictionary(channel => channel, channel => trials.Select(trial => Power(trial, channel)).QuantileCustom(0.5, QuantileDefinition.R1));
        trials.RemoveAll(trial => !(live.Average(channel => Power(trial, channel) / usual[channel]) <= OutlyingPower));
        return isLive;
    }
}

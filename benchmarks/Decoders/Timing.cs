using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace AoBci.Benchmarks.Decoders;

internal static class Timing
{
    private const int FewestRuns = 3;
    private static readonly TimeSpan Spell = TimeSpan.FromSeconds(0.7);

    /// <summary>The median time of <paramref name="work"/>, which is given the number of the run, after a spell of warming up.</summary>
    public static double MedianMs(Action<int> work)
    {
        Repeat(work);
        return Repeat(work).Median();
    }

    public static double OnceMs(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static List<double> Repeat(Action<int> work)
    {
        var (times, clock) = (new List<double>(), Stopwatch.StartNew());
        while (times.Count < FewestRuns || clock.Elapsed < Spell)
        {
            times.Add(OnceMs(() => work(times.Count)));
        }

        return times;
    }
}

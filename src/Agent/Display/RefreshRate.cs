using AoBci.Core;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace AoBci.Agent.Display;

/// <summary>Drivers report rounded rates, or none, and claim vsync where nothing paces them. So the rate is measured.</summary>
internal static class RefreshRate
{
    public const int FlipsNeeded = 120;
    public const double LowestHz = 45;
    public const double HighestHz = 400;
    private const double SteadyShare = 0.75;

    /// <exception cref="InputException">The flips are not paced by a screen.</exception>
    public static double Measure(IReadOnlyList<double> flipTimes)
    {
        var intervals = flipTimes.Zip(flipTimes.Skip(1), (earlier, later) => later - earlier).ToList();
        var typical = intervals.Median();
        var steady = intervals.Count(interval => Math.Abs(interval - typical) < typical / 4);
        if (1 / typical is not (>= LowestHz - 0.5 and <= HighestHz + 0.5) || steady < SteadyShare * intervals.Count)
        {
            throw new InputException(
                $"The patient's screen is not refreshing steadily (about {1 / typical:0} frames a second, {steady} of {intervals.Count} on time). "
                + "Turn on vertical sync in the graphics driver, and close other programs.");
        }

        // A missed refresh counts as the whole number of frames that it took.
        var frames = new double[flipTimes.Count];
        for (var flip = 1; flip < frames.Length; flip++)
        {
            frames[flip] = frames[flip - 1] + Math.Round(intervals[flip - 1] / typical);
        }

        return 1 / Fit.Line(frames, [.. flipTimes.Select(time => time - flipTimes[0])]).B;
    }
}

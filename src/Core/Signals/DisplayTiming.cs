using MathNet.Numerics.Statistics;

namespace AoBci.Core.Signals;

/// <summary>How long after a flip is reported its light shows in the amplifier's signal: the monitor's delay and the amplifier's together.</summary>
/// <param name="DelaySeconds">The median.</param>
/// <param name="JitterSeconds">The standard deviation.</param>
/// <param name="Flashes">How many were seen.</param>
public sealed record DisplayTiming(double DelaySeconds, double JitterSeconds, int Flashes)
{
    // An amplifier that overstates its own delay makes light seem to come before its flip.
    internal const double EarliestSeconds = -0.05;
    internal const double LatestSeconds = 0.25;

    private const int FewestFlashes = 5;
    private const double LeastSeen = 0.8;

    /// <param name="flips">When the patch was turned white, in seconds.</param>
    /// <param name="onsets">When the sensor saw light, in order and on the same clock.</param>
    /// <exception cref="InputException">Too few of the flips were seen.</exception>
    internal static DisplayTiming Of(IReadOnlyList<double> flips, IReadOnlyList<double> onsets)
    {
        List<double> delays = [.. flips.SelectMany(flip => onsets.Select(onset => onset - flip).Where(delay => delay is >= EarliestSeconds and <= LatestSeconds).Take(1))];
        return delays.Count >= Math.Max(FewestFlashes, LeastSeen * flips.Count)
            ? new DisplayTiming(Math.Round(delays.Median(), 5), Math.Round(delays.StandardDeviation(), 5), delays.Count)
            : throw new InputException($"The photodiode saw {delays.Count} of {flips.Count} flashes within {1000 * LatestSeconds} ms. Check its cable, and that it covers the patch in the screen's lower right corner.");
    }
}

using MathNet.Numerics.Statistics;

namespace AoBci.Core.Signals;

/// <summary>Finds the moments at which a light sensor on the screen sees its patch turn white, whatever its unit, offset and polarity.</summary>
internal static class Photodiode
{
    // A backlight that is dimmed by pulsing goes dark for less than this.
    private const double ShortestDarkSeconds = 0.03;

    // Two levels are told from mere noise by how few samples lie between them.
    private const double MostBetween = 0.15;

    public static bool IsLabel(string label) => label.StartsWith("photo", StringComparison.OrdinalIgnoreCase);

    /// <param name="whileDark">Samples at which the patch is thought to be dark, which tell which way the sensor is wired.</param>
    /// <returns>In samples, interpolated at half the step; none if the channel does not switch between two levels.</returns>
    public static List<double> Onsets(double[] samples, double rateHz, IEnumerable<int> whileDark)
    {
        double[] sorted = [.. samples.Where(double.IsFinite).Order()];
        var (low, high) = (SortedArrayStatistics.Quantile(sorted, 0.005), SortedArrayStatistics.Quantile(sorted, 0.995));
        var known = whileDark.Select(sample => samples[sample]).Where(double.IsFinite).Median();
        var (dark, lit) = known - low <= high - known ? (low, high) : (high, low);
        var levels = Array.ConvertAll(samples, sample => (sample - dark) / (lit - dark));
        if (!(high > low) || levels.Count(level => level is > 0.3 and < 0.7) > MostBetween * levels.Length)
        {
            return [];
        }

        List<double> onsets = [];
        var (darkSamples, needed) = (0, Math.Max(2, ShortestDarkSeconds * rateHz));
        for (var sample = 1; sample < levels.Length; sample++)
        {
            var (before, now) = (levels[sample - 1], levels[sample]);
            if (now >= 0.5 && before < 0.5 && darkSamples >= needed)
            {
                onsets.Add(sample - ((now - 0.5) / (now - before)));
            }

            darkSamples = now >= 0.5 ? 0 : darkSamples + (now < 0.25 ? 1 : 0);
        }

        return onsets;
    }
}

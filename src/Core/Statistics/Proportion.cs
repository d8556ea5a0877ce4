using MathNet.Numerics.Distributions;

namespace AoBci.Core.Statistics;

internal static class Proportion
{
    /// <summary>In per cent, with Wilson's interval.</summary>
    public static Estimate Percent(int hits, int count)
    {
        var (share, weight) = ((double)hits / count, Math.Pow(Normal.InvCDF(0, 1, Estimate.Alpha / 2), 2) / count);
        var (centre, margin) = ((share + (weight / 2)) / (1 + weight), Math.Sqrt((weight * share * (1 - share)) + (weight * weight / 4)) / (1 + weight));
        return new(100 * share, 100 * Math.Max(0, centre - margin), 100 * Math.Min(1, centre + margin));
    }
}

using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Statistics;

internal static class Pearson
{
    /// <summary>The interval is Fisher's, and needs four pairs.</summary>
    /// <exception cref="InputException">There are fewer than three whole pairs, or one of the two does not vary.</exception>
    public static TestOutcome Test(IReadOnlyList<double> first, IReadOnlyList<double> second, Observed unit = Observed.People)
    {
        var pairs = Sample.Pairs(first, second, 3, unit);
        double[] x = [.. pairs.Select(pair => pair[0])], y = [.. pairs.Select(pair => pair[1])];
        if (!Sample.Varies(Sample.Variance(x), x) || !Sample.Varies(Sample.Variance(y), y))
        {
            throw Sample.Constant("One of the two measures is the same throughout");
        }

        var (r, df) = (Math.Clamp(Correlation.Pearson(x, y), -1, 1), pairs.Length - 2);
        var margin = Normal.InvCDF(0, 1, 1 - (Estimate.Alpha / 2)) / Math.Sqrt(df - 1);
        return new(
            "Pearson correlation", "r", r, df, Tails.BothOfT(r * Math.Sqrt(df / (1 - (r * r))), df), unit, pairs.Length, first.Count - pairs.Length,
            null, "r", df < 2 ? new(r) : new(r, Math.Tanh(Math.Atanh(r) - margin), Math.Tanh(Math.Atanh(r) + margin)));
    }
}

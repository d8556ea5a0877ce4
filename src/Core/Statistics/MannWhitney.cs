using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Statistics;

internal static class MannWhitney
{
    private const int LargestExactGroup = 8;

    /// <summary>
    /// Exact where a group is small and nothing is tied; otherwise normal, corrected for ties and continuity.
    /// The difference is the Hodges–Lehmann shift: the median over all pairs.
    /// </summary>
    /// <exception cref="InputException">A group has fewer than two values, or all values are equal.</exception>
    public static TestOutcome Test(IReadOnlyList<double> first, IReadOnlyList<double> second, Observed unit = Observed.People)
    {
        var (a, b) = (Sample.Present(first, 2, unit), Sample.Present(second, 2, unit));
        double[] shifts = [.. a.SelectMany(x => b.Select(y => x - y)).Order()];
        var (count, pairs) = (a.Length + b.Length, (double)shifts.Length);
        var ties = a.Concat(b).CountBy(value => value).Sum(tie => Math.Pow(tie.Value, 3) - tie.Value);
        if (shifts[0] == 0 && shifts[^1] == 0)
        {
            throw Sample.Constant("All the values are the same");
        }

        var u = (pairs + shifts.Sum(Math.Sign)) / 2;
        var deviation = Math.Sqrt(pairs / 12 * (count + 1 - (ties / count / (count - 1))));
        var exact = ties == 0 && Math.Min(a.Length, b.Length) <= LargestExactGroup ? ExactShares(Math.Min(a.Length, b.Length), Math.Max(a.Length, b.Length)) : null;
        double AtMost(double value) => exact?[(int)value] ?? Normal.CDF(pairs / 2, deviation, value + 0.5);

        var outside = Enumerable.Range(0, shifts.Length).TakeWhile(value => AtMost(value) <= Estimate.Alpha / 2).Count();
        var median = SortedArrayStatistics.Median(shifts);
        return new(
            "Mann–Whitney U", "U", u, null, Math.Min(1, 2 * AtMost(Math.Min(u, pairs - u))), unit, count, first.Count + second.Count - count,
            outside == 0 ? new(median) : new(median, shifts[outside - 1], shifts[^outside]), "Rank-biserial r", RankBiserial(a, b, (2 * u / pairs) - 1));
    }

    /// <summary>P(U ≤ u) for each u. The counts are the coefficients of a Gaussian binomial, built factor by factor.</summary>
    private static double[] ExactShares(int small, int large)
    {
        var ways = new Int128[(small * large) + 1];
        ways[0] = 1;
        for (var factor = 1; factor <= small; factor++)
        {
            for (var u = ways.Length - 1; u >= large + factor; u--)
            {
                ways[u] -= ways[u - large - factor];
            }

            for (var u = factor; u < ways.Length; u++)
            {
                ways[u] += ways[u - factor];
            }
        }

        var (total, sum) = (ways.Sum(count => (double)count), 0.0);
        return Array.ConvertAll(ways, count => (sum += (double)count) / total);
    }

    /// <summary>The interval takes its variance from each value's standing in the other group, on Fisher's scale. Groups that do not overlap have none.</summary>
    private static Estimate RankBiserial(double[] a, double[] b, double r)
    {
        static double SquaredError(double[] own, double[] other) => Sample.Variance(own.Select(x => other.Average(y => Math.Sign(x - y)))) / own.Length;
        if (Math.Abs(r) == 1)
        {
            return new(r);
        }

        var margin = Normal.InvCDF(0, 1, 1 - (Estimate.Alpha / 2)) * Math.Sqrt(SquaredError(a, b) + SquaredError(b, a)) / (1 - (r * r));
        return new(r, Math.Tanh(Math.Atanh(r) - margin), Math.Tanh(Math.Atanh(r) + margin));
    }
}

namespace AoBci.Core.Statistics;

internal static class TTest
{
    /// <summary>The effect is d_z: the mean difference over the differences' standard deviation.</summary>
    /// <exception cref="InputException">There are fewer than two whole pairs, or all differ by the same amount.</exception>
    public static TestOutcome Paired(IReadOnlyList<double> first, IReadOnlyList<double> second, Observed unit = Observed.People)
    {
        var pairs = Sample.Pairs(first, second, 2, unit);
        double[] differences = [.. pairs.Select(pair => pair[0] - pair[1])];
        var (count, variance) = (pairs.Length, Sample.Variance(differences));
        if (!Sample.Varies(variance, pairs.SelectMany(pair => pair)))
        {
            throw Sample.Constant("Every pair differs by the same amount");
        }

        var t = differences.Average() / Math.Sqrt(variance / count);
        return new(
            "Paired t", "t", t, count - 1, Tails.BothOfT(t, count - 1), unit, count, first.Count - count,
            Estimate.MeanOf(differences), "Cohen's dz", EffectSizes.CohensD(t, count - 1, 1 / Math.Sqrt(count)));
    }

    /// <summary>For two groups whose spreads may differ. The effect is the difference over the root of their mean variance.</summary>
    /// <exception cref="InputException">A group has fewer than two values, or neither varies.</exception>
    public static TestOutcome Welch(IReadOnlyList<double> first, IReadOnlyList<double> second, Observed unit = Observed.People)
    {
        var (a, b) = (Sample.Present(first, 2, unit), Sample.Present(second, 2, unit));
        var spread = (Sample.Variance(a) + Sample.Variance(b)) / 2;
        if (!Sample.Varies(spread, a.Concat(b)))
        {
            throw Sample.Constant("The values within each group are all the same");
        }

        var (squaredErrorA, squaredErrorB) = (Sample.Variance(a) / a.Length, Sample.Variance(b) / b.Length);
        var (difference, error, shareOfA) = (a.Average() - b.Average(), Math.Sqrt(squaredErrorA + squaredErrorB), squaredErrorA / (squaredErrorA + squaredErrorB));
        var (t, df) = (difference / error, 1 / ((Math.Pow(shareOfA, 2) / (a.Length - 1)) + (Math.Pow(1 - shareOfA, 2) / (b.Length - 1))));
        return new(
            "Welch's t", "t", t, df, Tails.BothOfT(t, df), unit, a.Length + b.Length, first.Count + second.Count - a.Length - b.Length,
            Estimate.Around(difference, error, df), "Cohen's d", EffectSizes.CohensD(t, df, error / Math.Sqrt(spread)));
    }
}

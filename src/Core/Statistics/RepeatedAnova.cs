using MathNet.Numerics.LinearAlgebra;

namespace AoBci.Core.Statistics;

/// <summary>Repeated-measures ANOVA with one or two factors, the person being a random factor.</summary>
internal sealed class RepeatedAnova
{
    private readonly IReadOnlyList<Factor> _factors;
    private readonly double[][] _people;

    /// <param name="people">A row for each person. The last factor's level changes fastest along it, and NaN is a missing value.</param>
    /// <exception cref="InputException">A factor has one level, fewer than two people have every value, or there is no error to test against.</exception>
    public RepeatedAnova(IReadOnlyList<double[]> people, params IReadOnlyList<Factor> factors)
    {
        if (factors.Count is not (1 or 2) || people.Any(row => row.Length != factors.Aggregate(1, (cells, factor) => cells * factor.Levels.Count)))
        {
            throw new ArgumentException("Give one or two factors, and a value for each combination of their levels.", nameof(factors));
        }

        if (factors.FirstOrDefault(factor => factor.Levels.Count < 2) is { } single)
        {
            throw new InputException($"{single.Name} has nothing to compare. Give it at least two levels.");
        }

        (_factors, _people) = (factors, Sample.Complete(people, 2, Observed.People));
        Excluded = [.. Enumerable.Range(0, people.Count).Where(person => !people[person].All(Sample.IsPresent))];
        Factor[][] terms = factors.Count == 1 ? [[factors[0]]] : [[factors[0]], [factors[1]], [factors[0], factors[1]]];
        var sums = terms.Select(SumsOf).ToList();
        var pooledDf = sums.Sum(term => term.Error.RowCount) * (Count - 1);
        var pooledError = sums.Sum(term => term.Error.Trace()) / pooledDf;
        Effects = [.. terms.Zip(sums, (term, sum) => Test(string.Join(" × ", term.Select(factor => factor.Name)), sum.Effect, sum.Error, pooledError, pooledDf))];
    }

    public int Count => _people.Length;

    /// <summary>The rows that were left out because a value is missing.</summary>
    public IReadOnlyList<int> Excluded { get; }

    /// <summary>Each factor, and then their interaction.</summary>
    public IReadOnlyList<AnovaEffect> Effects { get; }

    /// <summary>The mean at each level of a factor, over the other factor's levels.</summary>
    public IReadOnlyList<Estimate> Means(int factor = 0) => [.. Levels(factor).Select(Estimate.MeanOf)];

    /// <exception cref="InputException">A pair is tested on its own, and every person differs by the same amount in it.</exception>
    public IReadOnlyList<PairComparison> Pairs(PairError error, int factor = 0)
    {
        var (levels, names) = (Levels(factor), _factors[factor].Levels);
        var pairs = (from a in Enumerable.Range(0, levels.Length)
                     from b in Enumerable.Range(a + 1, levels.Length - a - 1)
                     select (A: a, B: b, Differences: levels[a].Zip(levels[b], (x, y) => x - y).ToArray())).ToList();

        // The mean variance of the pairs' differences is twice the ANOVA's mean square error.
        var pooledVariance = pairs.Average(pair => Sample.Variance(pair.Differences));
        return [.. pairs.Select(pair =>
        {
            var (mean, own) = (pair.Differences.Average(), Sample.Variance(pair.Differences));
            var varies = Sample.Varies(own, levels[pair.A].Concat(levels[pair.B]));
            var (variance, df) = error == PairError.Pooled ? (pooledVariance, Effects[factor].Df2)
                : varies ? (own, Count - 1)
                : throw Sample.Constant($"Everyone differs by the same amount between {names[pair.A]} and {names[pair.B]}");
            var standardError = Math.Sqrt(variance / Count);
            var p = Tails.BothOfT(mean / standardError, df);
            return new PairComparison(
                names[pair.A], names[pair.B], Estimate.Around(mean, standardError, df, Estimate.Alpha / pairs.Count), mean / standardError, df, Math.Min(1, p * pairs.Count), p,
                varies ? EffectSizes.CohensD(mean / Math.Sqrt(own / Count), Count - 1, 1 / Math.Sqrt(Count)) : null);
        })];
    }

    /// <summary>Orthonormal Helmert contrasts, [level, contrast].</summary>
    private static Matrix<double> Contrasts(int levels) =>
        Matrix<double>.Build.Dense(levels, levels - 1, (level, contrast) => level <= contrast ? 1 : level == contrast + 1 ? -level : 0).NormalizeColumns(2);

    /// <returns>[level][person].</returns>
    private double[][] Levels(int factor)
    {
        var (count, stride) = (_factors[factor].Levels.Count, factor + 1 < _factors.Count ? _factors[^1].Levels.Count : 1);
        return [.. Enumerable.Range(0, count).Select(level => Array.ConvertAll(_people, row => row.Where((_, cell) => cell / stride % count == level).Average()))];
    }

    /// <summary>A term's sum of squares, and the sums of products of what is left of its contrasts.</summary>
    private (double Effect, Matrix<double> Error) SumsOf(Factor[] term)
    {
        var contrasts = _factors
            .Select(factor => term.Contains(factor) ? Contrasts(factor.Levels.Count) : Matrix<double>.Build.Dense(factor.Levels.Count, 1, 1 / Math.Sqrt(factor.Levels.Count)))
            .Aggregate((outer, inner) => outer.KroneckerProduct(inner));
        var scores = Matrix<double>.Build.DenseOfRowArrays(_people) * contrasts;
        var means = scores.ColumnSums() / Count;
        var residuals = scores.MapIndexed((_, contrast, score) => score - means[contrast], Zeros.Include);
        return (Count * means.DotProduct(means), residuals.TransposeThisAndMultiply(residuals));
    }

    private AnovaEffect Test(string name, double effect, Matrix<double> error, double pooledError, int pooledDf)
    {
        var (df1, df2) = (error.RowCount, error.RowCount * (Count - 1));
        if (!Sample.Varies(error.Trace() / df2, _people.SelectMany(row => row)))
        {
            throw Sample.Constant("Everyone changes by exactly the same amount between the conditions");
        }

        var (f, pooledF) = (effect / df1 / (error.Trace() / df2), effect / df1 / pooledError);
        var epsilon = Math.Min(1, Math.Pow(1 / (error / error.Trace()).FrobeniusNorm(), 2) / df1);
        return new(
            name, f, df1, df2, Tails.OfF(f, df1, df2), epsilon, Tails.OfF(f, epsilon * df1, epsilon * df2), EffectSizes.PartialEtaSquared(f, df1, df2),
            pooledF, pooledDf, Tails.OfF(pooledF, df1, pooledDf));
    }
}

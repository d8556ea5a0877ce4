using System.Numerics.Tensors;

namespace AoBci.Core.Statistics;

/// <summary>The cluster permutation test on curves (Maris and Oostenveld 2007), two-sided. The draws are seeded.</summary>
internal static class ClusterTest
{
    public const int DefaultPermutations = 1000;

    /// <summary>Sums t, and swaps the two curves of each pair: in every possible way, if there are no more than <paramref name="permutations"/>.</summary>
    /// <exception cref="InputException">There are fewer than two whole pairs.</exception>
    public static ClusterResult Paired(IReadOnlyList<double[]> first, IReadOnlyList<double[]> second, Observed unit = Observed.People, int permutations = DefaultPermutations)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(second.Count, first.Count);
        var curves = Sample.Complete([.. first.Zip(second, (a, b) => a.Zip(b, (x, y) => x - y).ToArray())], 2, unit);
        var (count, squares, random) = (curves.Length, SumsOfSquares(curves), new Random(0));
        var exact = Math.Pow(2, count - 1) <= permutations;
        double[] Statistic(int draw)
        {
            var sums = WeightedSum(curves, curve => draw == 0 ? 1 : 1 - (2 * (exact ? (draw >> curve) & 1 : random.Next(2))));
            return [.. sums.Select((sum, point) => Ratio(sum / count, squares[point] - (sum * sum / count), squares[point], count * (count - 1.0)))];
        }

        var (threshold, draws) = (Tails.CriticalT(Estimate.Alpha, count - 1), exact ? 1 << (count - 1) : permutations);
        var clusters = Find(Statistic, draws, threshold, t => t, (from, end) =>
        {
            var means = MeansOver(curves, from, end);
            return (Estimate.MeanOf(means), means.Average() / Math.Sqrt(Sample.Variance(means)));
        });
        return new(clusters, threshold, draws, unit, count, first.Count - count);
    }

    /// <summary>Sums F, as MNE does for two groups, and deals the curves anew between the groups.</summary>
    /// <exception cref="InputException">A group has fewer than two whole curves.</exception>
    public static ClusterResult Independent(IReadOnlyList<double[]> first, IReadOnlyList<double[]> second, Observed unit = Observed.People, int permutations = DefaultPermutations)
    {
        var (a, b) = (Sample.Complete(first, 2, unit), Sample.Complete(second, 2, unit));
        double[][] all = [.. a, .. b];
        var mean = WeightedSum(all, _ => 1.0 / all.Length);
        var centred = Array.ConvertAll(all, curve => curve.Zip(mean, (value, centre) => value - centre).ToArray());
        var (squares, order, random) = (SumsOfSquares(centred), Enumerable.Range(0, all.Length).ToArray(), new Random(0));
        var weight = (double)all.Length / a.Length / b.Length;
        double[] Statistic(int draw)
        {
            random.Shuffle(order.AsSpan(0, draw == 0 ? 0 : all.Length));
            var sums = WeightedSum(centred, curve => order[curve] < a.Length ? 1 : 0);
            return [.. sums.Select((sum, point) => Ratio(sum, squares[point] - (weight * sum * sum), squares[point], weight * (all.Length - 2)))];
        }

        var threshold = Tails.CriticalT(Estimate.Alpha, all.Length - 2);
        var clusters = Find(Statistic, permutations, threshold, t => t * t, (from, end) =>
        {
            var (x, y) = (MeansOver(a, from, end), MeansOver(b, from, end));
            var (difference, deviation) = (x.Average() - y.Average(), Math.Sqrt((((x.Length - 1) * Sample.Variance(x)) + ((y.Length - 1) * Sample.Variance(y))) / (all.Length - 2)));
            return (Estimate.Around(difference, deviation * Math.Sqrt(weight), all.Length - 2), difference / deviation);
        });
        return new(clusters, threshold * threshold, permutations, unit, all.Length, first.Count + second.Count - all.Length);
    }

    /// <summary>t at one point; 0 where nothing varies, as inside a baseline that was subtracted.</summary>
    private static double Ratio(double effect, double errorSquares, double totalSquares, double scale) =>
        errorSquares > 1e-12 * totalSquares ? effect * Math.Sqrt(scale / errorSquares) : 0;

    private static List<Cluster> Find(Func<int, double[]> statistic, int draws, double threshold, Func<double, double> mass, Func<int, int, (Estimate Difference, double D)> effect)
    {
        var found = Runs(statistic(0), threshold, mass).ToList();
        var largest = Enumerable.Range(1, found.Count == 0 ? 0 : draws - 1)
            .Select(draw => Runs(statistic(draw), threshold, mass).Select(run => Math.Abs(run.Mass)).DefaultIfEmpty().Max()).ToList();
        return found.ConvertAll(run =>
        {
            var (difference, d) = effect(run.First, run.End);
            var p = (1.0 + largest.Count(chance => chance >= Math.Abs(run.Mass) * (1 - 1e-12))) / draws;
            return new Cluster(run.First, run.End, run.Mass, p, difference, double.IsFinite(d) ? d : 0);
        });
    }

    private static IEnumerable<(int First, int End, double Mass)> Runs(double[] t, double threshold, Func<double, double> mass)
    {
        int Side(int point) => point < t.Length && Math.Abs(t[point]) > threshold ? Math.Sign(t[point]) : 0;
        for (int first = 0, end = 1; first < t.Length; end++)
        {
            if (Side(first) == 0 || Side(end) != Side(first))
            {
                if (Side(first) != 0)
                {
                    yield return (first, end, t[first..end].Sum(mass));
                }

                first = end;
            }
        }
    }

    private static double[] WeightedSum(double[][] curves, Func<int, double> weight)
    {
        var sums = new double[curves[0].Length];
        foreach (var (index, curve) in curves.Index())
        {
            TensorPrimitives.MultiplyAdd(curve, weight(index), sums, sums);
        }

        return sums;
    }

    private static double[] SumsOfSquares(double[][] curves) => [.. curves[0].Select((_, point) => curves.Sum(curve => curve[point] * curve[point]))];

    private static double[] MeansOver(double[][] curves, int first, int end) => Array.ConvertAll(curves, curve => curve[first..end].Average());
}

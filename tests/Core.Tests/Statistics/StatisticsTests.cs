using AoBci.Core.Statistics;
using MathNet.Numerics.Distributions;

namespace AoBci.Core.Tests.Statistics;

public class StatisticsTests
{
    private static readonly double[] First = Draw(1, 14, 1), Second = [.. First.Zip(Draw(2, 14, -0.6), (a, b) => a + b)], Other = [.. Draw(3, 11, 0.1).Select(value => 2 * value)];
    private static readonly double[][] Table = [.. Enumerable.Range(0, 9).Select(person => Draw(10 + person, 6, person).Select((value, cell) => ((value - person) * (1 + (cell / 3.0))) + person + (cell % 3 * 1.5)).ToArray())];
    private static readonly double[][] Before = Curves(100, 0), After = Curves(200, 1.2);
    private static readonly Factor Six = new("Condition", [.. "abcdef".Select(letter => $"{letter}")]);
    private static readonly Lazy<Dictionary<string, double[]>> Expected = new(() => Oracle.Run<Dictionary<string, double[]>>("statistics_tests.py", new { First, Second, Other, Table, Before, After }));

    [Fact]
    public void TestsOfTwoSamplesMatchSciPyAndStatsmodels()
    {
        Near("paired", Flat(TTest.Paired(First, Second)));
        Near("welch", Flat(TTest.Welch(First, Other)));
        Near("mannWhitney", Flat(MannWhitney.Test(First, Other)));
        Near("mannWhitneyExact", Flat(MannWhitney.Test(First[..7], Other)));
        Near("mannWhitneyTied", Flat(MannWhitney.Test([.. First.Select(value => Math.Round(value))], [.. Other.Select(value => Math.Round(value))]))[..2]);
        Near("pearson", Flat(Pearson.Test(First, Second)));
    }

    [Fact]
    public void AnovasAndTheirPairsMatchStatsmodels()
    {
        static IEnumerable<double> Effects(RepeatedAnova anova) => anova.Effects.SelectMany(effect =>
            new[] { effect.F, effect.P, effect.Epsilon, effect.CorrectedP, effect.PartialEtaSquared.Low.Value, effect.PartialEtaSquared.High.Value, effect.PooledF });
        var one = new RepeatedAnova(Table, Six);

        Near("oneFactor", Effects(one));
        Near("twoFactors", Effects(new RepeatedAnova(Table, new Factor("Method", ["x", "y"]), new Factor("Length", ["1", "2", "3"]))));
        Near("pairs", one.Pairs(PairError.Pooled).Concat(one.Pairs(PairError.Paired)).Select(pair => pair.P));
    }

    [Fact]
    public void PairsOfASecondFactorAreThoseOfItsMeans()
    {
        var lengths = new Factor("Length", ["1", "2", "3"]);

        var pairs = new RepeatedAnova(Table, new Factor("Method", ["x", "y"]), lengths).Pairs(PairError.Pooled, factor: 1);

        var ofMeans = new RepeatedAnova([.. Table.Select(row => row[..3].Zip(row[3..], (x, y) => (x + y) / 2).ToArray())], lengths).Pairs(PairError.Pooled);
        Assert.All(pairs.Zip(ofMeans), pair => Assert.Equal(pair.Second.P, pair.First.P, 1e-12));
    }

    [Theory]
    [InlineData("pairedClusters", 0.005)]
    [InlineData("groupClusters", 0.03)]
    public void ClustersMatchMne(string name, double tolerance)
    {
        var result = name == "pairedClusters" ? ClusterTest.Paired(Before, After) : ClusterTest.Independent(Before, After[2..], permutations: 4000);

        var expected = Expected.Value[name].Chunk(4).ToList();
        Assert.Equal(expected.Select(mne => ((int)mne[0], (int)mne[1])), result.Clusters.Select(cluster => (cluster.First, cluster.End)));
        Assert.All(expected.Zip(result.Clusters), pair => Assert.Equal(pair.First[2], pair.Second.Mass, 1e-6));
        Assert.All(expected.Zip(result.Clusters), pair => Assert.Equal(pair.First[3], pair.Second.P, tolerance));
        Assert.Contains(result.Clusters, cluster => cluster is { P: < 0.05, First: >= 18, End: <= 42, Difference.High: < 0 });
    }

    [Fact]
    public void ClustersAreFoundByChanceAboutOnceInTwenty()
    {
        var alarms = Enumerable.Range(0, 300).Count(run =>
            ClusterTest.Independent(Curves(1000 + (20 * run), 0), Curves(1010 + (20 * run), 0), permutations: 100).Clusters.Any(cluster => cluster.P <= 0.05));

        Assert.InRange(alarms, 5, 27);
    }

    [Fact]
    public void MissingValuesAreLeftOutAndCounted()
    {
        var paired = TTest.Paired([.. First, double.NaN], [.. Second, 1]);
        var anova = new RepeatedAnova([[1, 2, double.NaN, 4, 5, 6], .. Table], Six);

        Assert.Equal(TTest.Paired(First, Second) with { Excluded = 1 }, paired);
        Assert.Equal([0], anova.Excluded);
        Assert.Equal(new RepeatedAnova(Table, Six).Effects, anova.Effects);
    }

    [Fact]
    public void DataThatCannotBeTestedIsRefusedWithTheCause()
    {
        static void Refused(string cause, Func<object> test) => Assert.Contains(cause, Assert.Throws<InputException>(test).Message);

        Refused("at least 2 people", () => TTest.Paired([1, double.NaN], [2, 3]));
        Refused("at least 2 trials", () => MannWhitney.Test([], [2, 3], Observed.Trials));
        Refused("same amount", () => TTest.Paired([0.1, 0.2, 0.7], [0.4, 0.5, 1.0]));
        Refused("all the same", () => TTest.Welch([1, 1], [2, 2]));
        Refused("the same", () => MannWhitney.Test([1, 1], [1, 1]));
        Refused("same throughout", () => Pearson.Test([1, 2, 3], [0, 0, 0]));
        Refused("same amount", () => new RepeatedAnova([[1, 2], [3, 4], [0.1, 1.1]], new Factor("Time", ["before", "after"])));
    }

    [Fact]
    public void ExtremeResultsStayFinite()
    {
        TestOutcome[] results =
        [
            Pearson.Test([1, 2, 3], [2, 4, 6]), Pearson.Test([1, 2, 3, 4], [8, 6, 4, 2]), MannWhitney.Test([1, 2], [3, 4]), TTest.Welch([1, 1], [2, 3]),
            TTest.Paired([1, 2], [2, 1]), TTest.Paired([1, 2, 3], [101, 102, 103.5]), TTest.Paired([1, 2, 3], [2, 3, 4.000001]),
        ];

        Assert.All(results, result => Assert.All(Flat(result), value => Assert.True(double.IsFinite(value), $"{result}")));
    }

    private static double[] Draw(int seed, int count, double mean) => [.. new Normal(mean, 1, new Random(seed * 7919)).Samples().Take(count)];

    private static double[][] Curves(int seed, double bump) =>
        [.. Enumerable.Range(seed, 10).Select(person => Draw(person, 62, 0) is var noise ? noise[2..].Select((value, point) => ((value + noise[point + 1]) / 2) + (point is >= 20 and < 40 ? bump : 0)).ToArray() : [])];

    private static double[] Flat(TestOutcome result) =>
        [.. new[] { result.Statistic, result.P, result.Difference?.Value, result.Difference?.Low, result.Difference?.High, result.Effect.Value, result.Effect.Low, result.Effect.High }.OfType<double>()];

    private static void Near(string name, IEnumerable<double> actual) =>
        Assert.Equal(Expected.Value[name], actual, (a, b) => Math.Abs(a - b) <= 1e-5 * Math.Max(Math.Abs(a), 1e-6));
}

using AoBci.Core.Statistics;

namespace AoBci.Core.Tests.Statistics;

public class TallyTests
{
    [Fact]
    public void NoDecisionCountsAsWrong()
    {
        var tally = new Tally(2);
        tally.Add(0, 0);
        tally.Add(0, 1);
        tally.Add(1, null);
        tally.Add(1, 1);

        Assert.Equal(0.5, tally.Accuracy);
        Assert.Equal([[1, 1], [0, 1]], tally.Confusion);
        Assert.Equal([0, 1], tally.Undecided);
    }

    // scipy.stats.binom.ppf(0.95, trials, 1 / classes)
    [Theory]
    [InlineData(2, 4, 4)]
    [InlineData(2, 20, 14)]
    [InlineData(4, 40, 15)]
    [InlineData(4, 140, 44)]
    [InlineData(32, 320, 15)]
    public void TheChanceThresholdIsTheBinomialPercentile(int classes, int trials, int correct) =>
        Assert.Equal((double)correct / trials, Scored(classes, trials, 0).ChanceThreshold);

    [Theory]
    [InlineData(100, 60)]
    [InlineData(73, 21.9179)]
    [InlineData(25, 0)]
    [InlineData(3, 0)]
    public void TheTransferRateFollowsWolpaw(int correct, double bitsPerMinute) =>
        Assert.Equal(bitsPerMinute, Scored(4, 100, correct).ItrBitsPerMinute(2), 0.001);

    [Fact]
    public void AnEmptyTallyHasFiniteFigures()
    {
        var tally = new Tally(4);

        Assert.Equal((0, 1, 0), (tally.Accuracy, tally.ChanceThreshold, tally.ItrBitsPerMinute(1)));
    }

    private static Tally Scored(int classes, int trials, int correct)
    {
        var tally = new Tally(classes);
        for (var trial = 0; trial < trials; trial++)
        {
            tally.Add(0, trial < correct ? 0 : 1);
        }

        return tally;
    }
}

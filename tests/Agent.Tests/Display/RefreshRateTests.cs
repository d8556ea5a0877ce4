using AoBci.Agent.Display;
using AoBci.Core;

namespace AoBci.Agent.Tests.Display;

public class RefreshRateTests
{
    [Theory]
    [InlineData(59.94)]
    [InlineData(143.86)]
    public void TheRateIsFoundThroughJitterAndMissedRefreshes(double refreshHz)
    {
        var random = new Random(1);
        var flips = Enumerable.Range(0, 124).Where(refresh => refresh % 30 != 20).Select(refresh => 900 + (refresh / refreshHz) + (0.0005 * random.NextDouble()));

        Assert.Equal(refreshHz, RefreshRate.Measure([.. flips]), 0.02);
    }

    [Fact]
    public void FlipsThatNothingPacesAreRefused() =>
        Assert.Contains("vertical sync", Assert.Throws<InputException>(() => RefreshRate.Measure([.. Enumerable.Range(0, 120).Select(flip => flip * 0.0004)])).Message);
}

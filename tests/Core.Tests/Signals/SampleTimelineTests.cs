using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Signals;

public class SampleTimelineTests
{
    private const double Start = 5000;

    [Theory]
    [InlineData(500, 0.004)]
    [InlineData(499.83, 0.004)]
    [InlineData(510, 0.03)]
    public void JitteredChunksStillPlaceAMomentWithinASample(double trueRateHz, double jitterSeconds)
    {
        var random = new Random(1);
        var timeline = TimelineOf(500, Enumerable.Range(0, 3000).SelectMany(chunk =>
        {
            var jitter = jitterSeconds * (random.NextDouble() - 0.5);
            return Enumerable.Range(10 * chunk, 10).Select(sample => Start + (sample / trueRateHz) + jitter);
        }));

        var run = Assert.Single(timeline.Runs);
        Assert.Equal(50 * trueRateHz, run.PositionAt(Start + 50), 1.0);
        Assert.Equal(trueRateHz, timeline.RateHz, 0.03);
    }

    [Fact]
    public void LostSamplesBecomeAGapOfTheirLength()
    {
        var timeline = TimelineOf(250, Enumerable.Range(0, 2500).Where(sample => sample is < 1000 or >= 1020).Select(sample => Start + (sample / 250.0)));

        Assert.Equal(0.08, Assert.Single(timeline.GapSeconds), 1e-9);
        Assert.Equal(1000, timeline.Runs[1].First);
        Assert.Equal(1980, timeline.Runs[timeline.RunAt(Start + 8)].PositionAt(Start + 8), 1e-6);
    }

    [Fact]
    public void SamplesThatWereOnlyDelayedLeaveNoGapAndNoBias()
    {
        var timeline = TimelineOf(250, Enumerable.Range(0, 2500).Select(sample => Start + ((sample is >= 1000 and < 1150 ? 1150 : sample) / 250.0)));

        Assert.Equal(1250, Assert.Single(timeline.Runs).PositionAt(Start + 5), 0.1);
    }

    [Fact]
    public void AClockThatJumpsBackStartsANewRun()
    {
        var timeline = TimelineOf(100, Enumerable.Range(0, 1000).Select(sample => (sample < 500 ? Start : 0) + (sample / 100.0)));

        Assert.Equal([0, 500], timeline.Runs.Select(run => run.First));
        Assert.Equal(1000, timeline.Count);
    }

    [Fact]
    public void LaterSamplesDoNotMoveAMoment()
    {
        var random = new Random(2);
        double[] timestamps = [.. Enumerable.Range(0, 5000).Select(sample => Start + (sample / 250.0) + (0.003 * random.NextDouble()))];

        Assert.Equal(TimelineOf(250, timestamps[..2750]).Runs[0].PositionAt(Start + 10), TimelineOf(250, timestamps).Runs[0].PositionAt(Start + 10));
    }

    [Fact]
    public void ClockCorrectionFollowsDriftAndIgnoresAnOutlier()
    {
        var clock = new ClockCorrection();
        for (var time = 0; time <= 40; time += 2)
        {
            clock.Add(time, 100 + (200e-6 * time) + (time == 36 ? 0.05 : 0));
        }

        Assert.Equal(42 + 100 + (200e-6 * 42), clock.Correct(42), 1e-5);
    }

    private static SampleTimeline TimelineOf(double nominalRateHz, IEnumerable<double> timestamps)
    {
        var timeline = new SampleTimeline(nominalRateHz);
        timestamps.ToList().ForEach(timeline.Add);
        timeline.Finish();
        return timeline;
    }
}

using AoBci.Agent.Sources.Simulation;
using AoBci.Core.Analysis.Live;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Tests.Sessions;

public class EngagementTests
{
    [Theory]
    [InlineData(true, -3.7, -2.3)]
    [InlineData(false, -0.7, 0.7)]
    public void TheRunningErdShowsWhatWasPlanted(bool responds, double least, double most)
    {
        using var bench = new Bench { Catalog = new SimulatedCatalog(responds, rateHz: 250) };

        var course = Follow(bench, order => order);

        Assert.Equal(Enumerable.Range(1, 56), course.Select(point => point.Trial));
        Assert.InRange(course.Average(point => point.ErdDb).Value, least, most);
        Assert.InRange(course.Average(point => point.AlphaDb).Value, -1.5, 1.5);
    }

    [Fact]
    public void FrontalAlphaThatSetsInIsSeenWithoutAMotorChannel()
    {
        using var bench = new Bench { Catalog = new SimulatedCatalog(rateHz: 250) };
        bench.Cable = chunk => chunk is XdfChunk.Numbers samples && bench.Clock.Now > 200
            ? samples with { Values = [.. samples.Values.Select((value, at) => value + (8 * Math.Sin(Math.Tau * 10 * samples.Timestamps[at * samples.Timestamps.Length / samples.Values.Length])))] }
            : chunk;

        var course = Follow(bench, order => order with { Montage = order.Montage with { Labels = [.. order.Montage.Labels.Select(label => label == "C4" ? "" : label)] } });

        Assert.All(course, point => Assert.Null(point.ErdDb));
        Assert.InRange(course[20].AlphaDb.Value, -2, 2);
        Assert.InRange(course[^1].AlphaDb.Value, 6, 20);
    }

    private static List<Engagement> Follow(Bench bench, Func<SessionOrder, SessionOrder> amend)
    {
        var manifest = bench.Run(TestProtocols.Shortened("hand-bci", blocks: 2, trials: 28), amend: amend).Manifest;
        var monitor = new EngagementMonitor(manifest, bench.Catalog.Streams[0].Info);
        using var file = File.OpenRead(bench.Recording);
        foreach (var chunk in new XdfParser().Read(file))
        {
            monitor.Accept(chunk);
        }

        return [.. monitor.Course];
    }
}

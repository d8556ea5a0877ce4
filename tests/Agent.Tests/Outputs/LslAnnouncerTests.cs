using System.Text.Json;
using AoBci.Agent.Outputs;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Lsl;
using AoBci.Agent.Tests.Sessions;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Tests.Outputs;

public class LslAnnouncerTests
{
    [Fact]
    public async Task MarkersAndDecisionsReachAListenerButAreNoInputToAnAgent()
    {
        Prerequisite.Require(TestLsl.IsInstalled, TestLsl.Missing);
        TestLsl.Confine();
        using var announcer = new LslAnnouncer(SystemClock.Instance);
        using LslCatalog listener = new(withOutputs: true), agent = new();
        await Wait.UntilAsync(() => Task.FromResult(listener.Streams.Count(stream => stream.Info.Name.StartsWith("AoBci", StringComparison.Ordinal)) == 2));
        ISource Listen(string name) => listener.Open(listener.Streams.Single(stream => stream.Info.Name == name), 1, new SourceContext(SystemClock.Instance, 0, 0, 50));
        using ISource markers = Listen("AoBci Markers"), decisions = Listen("AoBci Decisions");
        using var bench = new Bench { Equip = rig => rig with { Announcer = announcer } };

        var progress = bench.Run(TestProtocols.Brief());

        List<string> heard = [], decided = [];
        await Wait.UntilAsync(() =>
        {
            markers.Poll(chunk => heard.AddRange(chunk.Markers().Select(marker => marker.Text)));
            decisions.Poll(chunk => decided.AddRange(chunk.Markers().Select(marker => marker.Text)));
            return Task.FromResult(heard.Contains("scene/finished") && decided.Count == 4);
        });
        string MarkerOf(int? target) => progress.Manifest.Protocol.Targets[target.Value].Marker;
        Assert.Equal(progress.Trials.Select(trial => MarkerOf(trial.Decision.Cued)), heard.Where(marker => !marker.StartsWith(SessionStreams.ScenePrefix, StringComparison.Ordinal)));
        Assert.Equal(progress.Trials.Select(trial => MarkerOf(trial.Decision.Chosen)), decided.Select(json => JsonSerializer.Deserialize<JsonElement>(json).GetProperty("chosen").GetString()));
        Assert.DoesNotContain(agent.Streams, stream => stream.Info.Name.StartsWith("AoBci", StringComparison.Ordinal));
    }
}

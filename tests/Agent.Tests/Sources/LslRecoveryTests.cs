using System.Xml.Linq;
using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Lsl;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Tests.Sources;

/// <summary>With the real liblsl, on loopback.</summary>
public sealed class LslRecoveryTests : IDisposable
{
    private static readonly SystemClock Clock = SystemClock.Instance;

    private readonly StreamInfo _amplifier = FakeNetwork.Amplifier with { Name = $"Amp {Guid.NewGuid():N}" };
    private readonly HashSet<double> _heard = [];
    private readonly LslCatalog _catalog;

    public LslRecoveryTests()
    {
        Prerequisite.Require(TestLsl.IsInstalled, TestLsl.Missing);
        TestLsl.Confine();
        _catalog = new LslCatalog();
    }

    public void Dispose() => _catalog.Dispose();

    [Fact]
    public async Task ARestartWithOtherLabelsIsRefusedAndOneWithTheSameIsRejoined()
    {
        var first = Publish(_amplifier);
        var offer = await FindAsync();
        using var source = _catalog.Open(offer, SessionStreams.Eeg, new SourceContext(Clock, 0, 1, 50));
        await PumpAsync(first, value: 1, source, until: () => _heard.Contains(1));
        Assert.Equal([offer.Id], _catalog.OpenStreamIds);
        Assert.False(offer.IsRemote);

        first.Dispose();
        using (var reversed = Publish(_amplifier with { Channels = [.. _amplifier.Channels.Reverse()] }))
        {
            await PumpAsync(reversed, value: 2, source, until: () => source.Mismatch is not null || _heard.Contains(2));
            Assert.Contains("the label of channel 1 is O2, not O1", source.Mismatch);
        }

        using var restarted = Publish(_amplifier);
        await PumpAsync(restarted, value: 3, source, until: () => _heard.Contains(3));

        Assert.Equal([1, 3], _heard.Order());
        Assert.NotEqual(offer.Id, Assert.Single(_catalog.OpenStreamIds));
    }

    [Fact]
    public async Task ThePreviewDoesNotMoveToTheSameStreamFromAnotherComputer()
    {
        string[] otherComputer =
            ["unshare", "--map-root-user", "--uts", "sh", "-c", "hostname room-2 && exec \"$@\"", "sh"];
        using (var trial = new RunningProgram([.. otherComputer, "true"]))
        {
            Assert.SkipUnless(await trial.ExitAsync() == 0, "This system lets no process have another host name.");
        }

        using var folder = new TempFolder();
        var recording = folder.PathOf("eeg.csv");
        File.WriteAllLines(recording, ["O1,O2", .. Enumerable.Repeat("1,2", 30_000)]);
        string[] stream =
            [.. RunningProgram.AgentCommand, "stream", recording, "--rate", "250", "--name", _amplifier.Name];
        using RunningProgram ours = new(stream), theirs = new([.. otherComputer, .. stream]);
        var offer = await FindAsync(found => !found.IsRemote);
        Assert.Equal("room-2", (await FindAsync(found => found.IsRemote)).Host);
        using var preview = new SignalPreview(offer.Id, 50, new Rig(new StreamDirectory(_catalog), null, Clock, ""));

        ours.Kill();

        var montage = Montage.AsDeclared(offer.Info, 50);
        await Wait.UntilAsync(() => preview.Check(montage).Problem?.Contains("Another stream") == true);
        Assert.Contains("it comes from the computer room-2", preview.Check(montage).Problem);
    }

    [Fact]
    public async Task SendersThatDoNotAnswerAreNamedAndHideNoHealthyAmplifier()
    {
        using var healthy = Publish(_amplifier);
        var silentName = $"Silent {Guid.NewGuid():N}";

        // So many that waiting for each in turn would outlast the test's patience.
        using var unreachable = new UnreachableSender(silentName, streams: 20);

        await Wait.UntilAsync(() => _catalog.Problem?.Contains(silentName) == true);
        Assert.Contains($"{silentName} on room-9 is announced but does not answer", _catalog.Problem);
        Assert.Equal(_amplifier.Channels, (await FindAsync()).Info.Channels);
        Assert.DoesNotContain(_catalog.Streams, stream => stream.Info.Name == silentName);
    }

    [Fact]
    public async Task AStreamThatHasTakenOverAClosedOnesPortDoesNotAnswerForIt()
    {
        using var healthy = Publish(_amplifier);
        using var source = _catalog.Open(await FindAsync(), SessionStreams.Eeg, new SourceContext(Clock, 0, 1, 50));
        var port = (int)XElement.Parse(source.Header.Xml).Element("v4data_port");
        var closedName = $"Closed {Guid.NewGuid():N}";
        bool IsOffered() => _catalog.Streams.Any(stream => stream.SourceId == closedName);

        using var closed = new UnreachableSender(closedName, streams: 1, port);

        await Wait.UntilAsync(() => _catalog.Problem?.Contains(closedName) == true || IsOffered());
        Assert.False(IsOffered());
    }

    private static LslOutlet Publish(StreamInfo info) => new(info, sourceId: "openbcigui", Clock);

    private async Task<StreamOffer> FindAsync(Func<StreamOffer, bool> holds = null)
    {
        StreamOffer found = null;
        await Wait.UntilAsync(() =>
        {
            var named = _catalog.Streams.Where(offer => offer.Info.Name == _amplifier.Name);
            found = named.FirstOrDefault(holds ?? (_ => true));
            return found is not null;
        });
        return found;
    }

    private Task PumpAsync(LslOutlet outlet, double value, ISource source, Func<bool> until) => Wait.UntilAsync(() =>
    {
        outlet.Push(new XdfChunk.Numbers(0, [Clock.Now], [value, value]));
        source.Poll(chunk => _heard.UnionWith((chunk as XdfChunk.Numbers)?.Values ?? []));
        return until();
    });
}

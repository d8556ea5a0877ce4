using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Lsl;
using AoBci.Agent.Sources.Simulation;
using AoBci.Core.Messages;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Tests.Sources;

/// <summary>What the session loop relies on, whichever source it is given.</summary>
public class SourceContractTests
{
    private const int StreamId = 42;

    private static readonly SystemClock Clock = SystemClock.Instance;

    [Theory]
    [InlineData(SourceKind.Simulated)]
    [InlineData(SourceKind.Replay)]
    public async Task ALocalSourceKeepsTheContract(SourceKind kind)
    {
        using IStreamCatalog catalog = kind == SourceKind.Replay ? new ReplayCatalog(Ramps("Ramps")) : new SimulatedCatalog();
        using var source = catalog.Open(catalog.Streams[0], StreamId, Context());

        Assert.Equal(kind, catalog.Streams[0].Kind);
        await CollectAsync(source, pump: () => { });
    }

    [Fact]
    public async Task LslStreamsOfDifferentRatesArriveWholeWithTheirLabelsAndUnits()
    {
        Prerequisite.Require(TestLsl.IsInstalled, TestLsl.Missing);
        TestLsl.Confine();
        var name = $"Größe {Guid.NewGuid():N}";
        var playlist = Ramps(name);
        var outlets = playlist.Streams.Select(stream => new LslOutlet(stream, stream.Name, Clock)).ToList();
        using var catalog = new LslCatalog();
        StreamOffer Offer(int stream) => catalog.Streams.SingleOrDefault(offer => offer.Info.Name == playlist.Streams[stream].Name);
        await Wait.UntilAsync(() => Enumerable.Range(0, 3).All(stream => Offer(stream) is not null));
        using ISource eeg = catalog.Open(Offer(0), StreamId, Context()), emg = catalog.Open(Offer(1), StreamId, Context()), markers = catalog.Open(Offer(2), StreamId, Context());
        var start = Clock.Now;
        var players = outlets.Select((_, stream) => new ReplaySource(playlist, stream, stream, Clock, start)).ToList();
        void Pump() => players.ForEach(player => player.Poll(chunk => outlets[chunk.StreamId].Push(chunk)));

        var (eegSamples, emgSamples) = (await CollectAsync(eeg, Pump), await CollectAsync(emg, Pump));
        List<XdfChunk> markerChunks = [];
        await Wait.UntilAsync(() =>
        {
            markers.Poll(markerChunks.Add);
            return markerChunks.OfType<XdfChunk.Texts>().Any();
        });
        outlets.ForEach(outlet => outlet.Dispose());

        Assert.Equal([new("Oz", "microvolts", "EEG"), new("O1", "microvolts", "EEG")], eeg.Header.Info.Channels);
        Assert.Equal((SourceKind.Live, 250, 1000), (Offer(0).Kind, eeg.Header.Info.NominalRateHz, emg.Header.Info.NominalRateHz));
        Assert.Equal(Enumerable.Range(0, 200).Select(sample => (double)sample), eegSamples.Take(200).Select(sample => sample.FirstChannel));
        Assert.Equal(Enumerable.Range(0, 200).Select(sample => (double)sample), emgSamples.Take(200).Select(sample => sample.FirstChannel));
        Assert.Equal(start, eegSamples[0].Time, 0.05);
        Assert.Equal(["手"], markerChunks.OfType<XdfChunk.Texts>().Single().Values);
    }

    [Fact]
    public async Task AnLslSenderWithNoSourceIdIsFoundAgainAfterARestartAndSetUpNamesItsUnixTime()
    {
        Prerequisite.Require(TestLsl.IsInstalled, TestLsl.Missing);
        TestLsl.Confine();
        var info = new StreamInfo($"Amp {Guid.NewGuid():N}", "EEG", 100, SampleFormat.Real32, [new("Oz")]);
        using var streams = new StreamDirectory(new LslCatalog());
        var outlet = new LslOutlet(info, sourceId: "", Clock);
        await Wait.UntilAsync(() => streams.Streams.Any(offer => offer.Info.Name == info.Name));
        var streamId = streams.Streams.Single(offer => offer.Info.Name == info.Name).Id;
        using var preview = new SignalPreview(streamId, 50, new(streams, null, Clock, ""));

        outlet.Dispose();
        using var restarted = new LslOutlet(info, sourceId: "", Clock);

        await Wait.UntilAsync(() =>
        {
            restarted.Push(new XdfChunk.Numbers(0, [Clock.Now + 1.8e9], [1]));
            return preview.Check(Montage.AsDeclared(info, 50)).Problem?.Contains("s away from this station's clock") == true;
        });
        Assert.True(restarted.HasListeners);
    }

    [Fact]
    public async Task AMissingLiblslIsNamedWithItsRemedy()
    {
        using var agent = RunningProgram.AgentWithoutLsl("streams");

        Assert.Equal(2, await agent.ExitAsync());
        Assert.Contains("github.com/sccn/liblsl", Assert.Single(agent.Output.Split('\n')));
    }

    [Fact]
    public void APlaylistKeepsGapsOpenAndShiftsItsMarkersWithItsSamples()
    {
        var run = RampRecording() with { Gaps = [new Gap(OnsetSeconds: 2, DurationSeconds: 3)], Events = [new(0.5, "early"), new(6, "late")] };

        var playlist = new Playlist("Twice", [run, run], fromSeconds: 1, toSeconds: 7);

        Assert.Equal([(5, "late"), (11.5, "late")], playlist.Markers());
        Assert.Equal([750, 750], playlist.Samples(0).Where(sample => sample.Seconds is 5 or 11.5).Select(sample => sample.Values[0]));
        Assert.DoesNotContain(playlist.Samples(0), sample => sample.Seconds is >= 1 and < 4);
    }

    private static SourceContext Context() => new(Clock, Clock.Now, Seed: 1, MainsHz: 50);

    private static Playlist Ramps(string name) => new(name, [RampRecording()]);

    private static Recording RampRecording()
    {
        static Channel Ramp(string label, ChannelKind kind, int rateHz) => new(label, kind, "µV", rateHz, Enumerable.Range(0, 200 * rateHz).Select(sample => (double)sample).ToArray());
        return new("ramps", "Test", [Ramp("EMG", ChannelKind.Emg, 1000), Ramp("Oz", ChannelKind.Eeg, 250), Ramp("O1", ChannelKind.Eeg, 250)], [new(0.1, "手")], [], []);
    }

    /// <summary>Polls for 200 samples, and checks their shape, their rate, and that they reach the agent's clock.</summary>
    private static async Task<List<(double Time, double FirstChannel)>> CollectAsync(ISource source, Action pump)
    {
        var (info, offsetSeconds) = (source.Header.Info, 0.0);
        List<(double Time, double FirstChannel)> samples = [];
        await Wait.UntilAsync(() =>
        {
            pump();
            source.Poll(chunk =>
            {
                Assert.Equal(StreamId, chunk.StreamId);
                offsetSeconds = (chunk as XdfChunk.ClockOffset)?.OffsetSeconds ?? offsetSeconds;
                if (chunk is XdfChunk.Numbers numbers)
                {
                    Assert.Equal(numbers.Timestamps.Length * info.Channels.Count, numbers.Values.Length);
                    Assert.All(numbers.Values, value => Assert.Equal((float)value, value));
                    samples.AddRange(numbers.Timestamps.Select((time, sample) => (time + offsetSeconds, numbers.Values[sample * info.Channels.Count])));
                }
            });
            return samples.Count >= 200;
        });
        Assert.Equal(199 / info.NominalRateHz, samples[199].Time - samples[0].Time, 0.05);
        Assert.InRange(Clock.Now - samples[^1].Time, -0.05, Wait.Patience.TotalSeconds);
        return samples;
    }
}

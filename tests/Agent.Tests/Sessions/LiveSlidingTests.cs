using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;

namespace AoBci.Agent.Tests.Sessions;

public sealed class LiveSlidingTests : IDisposable
{
    private const int RateHz = 128;

    private static readonly SlidingPlan Motor = new() { Family = DecoderFamily.Motor, StepSeconds = 0.2, Span = new(0, 4) };

    private readonly Bench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData("fbcsp-svm")]
    [InlineData("auto")]
    public void ImageryIsCalibratedDecidedAndDecidedAlikeFromTheSavedDecoder(string decoder)
    {
        string[] names = ["S042R06", "S042R10", "S042R14"];
        Recording[] runs = [.. names.Select(name => RecordingFile.Read(SharedData.PathOf($"motor/imagery/{name}.edf")))];
        var protocol = Follow(["T1", "T2"], decoder, calibration: 30, trials: 14, new() { WindowSeconds = 2, Sliding = Motor, Channels = "FCz C3 Cz C4 CP3 CPz CP4 P3 Pz P4 POz".Split(' ') });

        var progress = _bench.Follow(protocol, runs);
        _bench.AssertSameOffline();
        var saved = new LearnedDecoder(decoder, progress.DecodersSaved[decoder]);
        var later = _bench.Follow(protocol with { Blocks = [new() { Trials = 14, Decoder = decoder, UsesSaved = true }] }, order => order with { Decoders = [saved] }, runs[2]);

        Assert.Equal(Enumerable.Range(31, 14), progress.Trials.Select(trial => trial.Decision.Trial));
        Assert.True(progress.Tally().Accuracy > 0.8);
        Assert.Equal(progress.Trials.Select(trial => trial.Decision.Chosen), later.Trials.Select(trial => trial.Decision.Chosen));
    }

    [Theory]
    [InlineData("csp-svm")]
    [InlineData("auto")]
    public void WatchingIsToldFromRestTenTimesASecond(string decoder)
    {
        var watch = new SlidingPlan { Family = DecoderFamily.Watch, StepSeconds = 0.1, Span = new(1, 5), FlickerHz = 13 };
        var protocol = Follow(["rest", "13Hz"], decoder, calibration: 16, trials: 16, new() { WindowSeconds = 1, Sliding = watch });
        var folder = SharedData.PathOf("visual/exoskeleton-03");

        var progress = _bench.Follow(protocol, RecordingFile.Read($"{folder}/run-1.vhdr"), RecordingFile.Read($"{folder}/run-2.vhdr"));

        Assert.True(progress.Tally().Accuracy > progress.Tally().ChanceThreshold);
        Assert.Equal(31, progress.Windows.Count(window => window.Trial == 32));
        _bench.AssertSameOffline();
    }

    [Fact]
    public void TheCascadeRunsThroughEachSequenceAndArmsOnlyAfterFiveObservations()
    {
        var protocol = Follow(["rest", "watch", "imagine"], "auto", calibration: 24, trials: 12, new() { WindowSeconds = 2, Sliding = Motor with { Cascade = true, SweepSeconds = 13 } });

        var progress = _bench.Follow(protocol, Sequences(count: 13));

        var last = progress.Windows.Where(window => window.Trial == 34).Select(window => window.Chosen).ToList();
        Assert.Equal(56, last.Count);
        Assert.Equal([0, 1, 2], last.Distinct());
        Assert.Equal([1, 1, 1, 1, 1], last[..last.IndexOf(2)].TakeLast(5));
        Assert.Equal((12, 12), (progress.Tally().Trials, progress.Tally().Correct));
        _bench.AssertSameOffline();
    }

    [Fact]
    public void AMovementIsJudgedOnTheSignalBeforeItsMarker()
    {
        var execution = new SlidingPlan { Family = DecoderFamily.MovementPotential, StepSeconds = 0.5, Span = new(0, 2.5), SweepSeconds = 9 };
        var protocol = Follow(["watch", "move"], "auto", calibration: 20, trials: 8, new() { WindowSeconds = 1, Sliding = execution });

        var progress = _bench.Follow(protocol with { Targets = [protocol.Targets[0], protocol.Targets[1] with { Span = new(-1.5, 1) }] }, Sequences(count: 15));

        Assert.Equal((8, 8), (progress.Tally().Trials, progress.Tally().Correct));
    }

    private static Protocol Follow(string[] markers, string decoder, int calibration, int trials, DecodingPlan plan) => TestProtocols.Brief() with
    {
        Presentation = null,
        Targets = [.. markers.Select(marker => new Target { Marker = marker })],
        Blocks = [new() { Trials = calibration, Calibrates = true }, new() { Trials = trials, Decoder = decoder }],
        Decoding = plan,
    };

    /// <summary>Rest 4 s, observation 4 s, idle 1 s, imagery 4 s, and a pause: the mu rhythm fades on one channel and then on another.</summary>
    private static Recording Sequences(int count)
    {
        const int Seconds = 15;
        var random = new Random(1);
        Channel Rhythm(string label, double fadesAt) => new(label, ChannelKind.Eeg, "µV", RateHz, Enumerable.Range(0, count * Seconds * RateHz)
            .Select(sample => (double)sample / RateHz)
            .Select(time => (((time - 1) % Seconds) is var phase && phase >= fadesAt && phase < 13 ? 2 : 10) * Math.Sin(Math.Tau * (10 + (fadesAt / 10)) * time) + (10 * random.NextDouble()))
            .ToArray());
        (double Seconds, string Text)[] cues = [(1, "rest"), (5, "watch"), (10, "imagine"), (12, "move")];
        return new(
            "generated", "Test", [Rhythm("C3", fadesAt: 4), Rhythm("C4", fadesAt: 9), Rhythm("Cz", fadesAt: 13)],
            [.. Enumerable.Range(0, count).SelectMany(sequence => cues.Select(cue => new RecordingEvent((sequence * Seconds) + cue.Seconds, cue.Text)))], [], []);
    }
}

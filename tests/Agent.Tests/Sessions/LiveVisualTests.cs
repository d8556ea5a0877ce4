using AoBci.Core;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings;

namespace AoBci.Agent.Tests.Sessions;

public sealed class LiveVisualTests : IDisposable
{
    private static readonly Protocol Hands = TestProtocols.Brief(stimulusSeconds: 4);

    private readonly Bench _bench = new();

    public static TheoryData<string> Decoders => [.. VisualDecoders.Names];

    public void Dispose() => _bench.Dispose();

    [Theory]
    [MemberData(nameof(Decoders))]
    public void EveryDecoderWorksLiveAndGivesTheSameDecisionsOffline(string decoder)
    {
        var progress = _bench.Run(Hands with { Blocks = [new() { Trials = 28, Decoder = "cca", Calibrates = true }, new() { Trials = 20, Decoder = decoder }] });

        var decided = progress.Trials.Where(trial => trial.Decision.Block == 2).ToList();
        Assert.All(decided, trial => Assert.Equal(decoder, trial.Decision.Decoder));
        Assert.True(progress.TallyOf(decided) is var tally && tally.Accuracy > tally.ChanceThreshold);
        Assert.Equal(decoder is not ("cca" or "fbcca"), progress.DecodersSaved.ContainsKey(decoder));
        _bench.AssertSameOffline();
    }

    [Theory]
    [InlineData("auto", false)]
    [InlineData("etrca", true)]
    public void ASessionStartsFromWhatAnEarlierOneSaved(string decoder, bool usesSaved)
    {
        var first = _bench.Run(Hands with { Blocks = [new() { Trials = 28, Decoder = "cca", Calibrates = true }, new() { Trials = 4, Decoder = decoder }] });
        var next = Hands with { Blocks = [new() { Trials = 12, Decoder = decoder, UsesSaved = usesSaved }] };

        var second = _bench.Run(next, amend: order => order with { Decoders = [new(decoder, first.DecodersSaved[decoder])] });

        Assert.Empty(second.Incidents);
        Assert.True(second.Tally().Accuracy > second.Tally().ChanceThreshold);
        _bench.AssertSameOffline();
        if (usesSaved)
        {
            Assert.Contains("has none", Assert.Throws<InputException>(() => _bench.Run(next)).Message);
        }
        else
        {
            Assert.NotEqual(second.Trials[0].Decision.Scores, _bench.Run(next).Trials[0].Decision.Scores);
        }
    }

    [Fact]
    public void ADamagedSavedDecoderIsNotedAndTheSessionStartsAfresh()
    {
        var progress = _bench.Run(Hands with { Blocks = [new() { Trials = 4, Decoder = "auto" }] }, amend: order => order with { Decoders = [new("auto", [1, 2, 3])] });

        Assert.Contains("auto starts afresh", Assert.Single(progress.Incidents).Text);
        Assert.Equal(4, progress.Trials.Count(trial => trial.Decision.Confidence is > 0 and <= 1));
    }

    [Fact]
    public void DynamicStoppingEndsTheStimulusOnceTheDecoderIsSure()
    {
        var progress = _bench.Run(Hands with { Blocks = [new() { Trials = 48, Decoder = "auto" }], Decoding = Hands.Decoding with { DynamicStopping = true } });

        var early = progress.Trials.Where(trial => trial.Decision.StoppedAtSeconds is not null).ToList();
        var decidedFrames = progress.Trials.Sum(trial => 60 * (trial.Decision.StoppedAtSeconds ?? 4));
        Assert.True(early.Count >= 12 && progress.TallyOf(early).Accuracy >= 0.8, $"{early.Count} trials stopped early, {progress.TallyOf(early).Correct} rightly");
        Assert.InRange(_bench.HandsShown.Count(shown => shown), decidedFrames, decidedFrames + (3 * early.Count));
        _bench.AssertSameOffline();
    }

    [Fact]
    public void AResponseThatIsNotPhaseLockedRaisesAWarningAndIsStillDecoded()
    {
        var folder = SharedData.PathOf("visual/exoskeleton-03");
        var targets = TargetList.Read($"{folder}/targets.csv");
        var protocol = Hands with
        {
            Presentation = null,
            Targets = [.. targets.Select(target => new Target { Marker = target.Marker, FrequenciesHz = target.FrequenciesHz })],
            Blocks = [new() { Trials = 48, Decoder = "auto" }],
            Decoding = new() { WindowSeconds = 2, LatencySeconds = 1 },
        };

        var progress = _bench.Follow(protocol, RecordingFile.Read($"{folder}/run-1.vhdr"), RecordingFile.Read($"{folder}/run-2.vhdr"));

        Assert.Contains("phase-locked", progress.Alarms[AlarmKind.Response]);
        Assert.True(progress.Tally().Accuracy > 0.75);
    }
}

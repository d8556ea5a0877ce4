using AoBci.Core.Analysis;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;
using AoBci.Core.Tests.Decoding.Visual;

namespace AoBci.Core.Tests.Analysis;

public class VisualEvaluationTests
{
    private static readonly GeneratedEeg Eeg = new() { FrequenciesHz = [[12], [15]], HarmonicMicrovolts = [3] };

    public static TheoryData<string> Names => [.. VisualDecoders.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void ShuffledLabelsScoreChance(string decoder)
    {
        // With this many channels, a decoder that had seen the trials that it judges would recall their labels.
        List<VisualRun> Shuffled(int seed) => VisualRun.Of([.. Enumerable.Range(2 * seed, 2).Select(run => Shuffle(Record(Eeg with { Channels = 16 }, run), run))], Eeg.Setup.Targets, null);
        VisualValidation[] validations = [VisualValidation.LeaveOneRunOut, VisualValidation.TrainOnOneRun, VisualValidation.TrialFolds, VisualValidation.LeaveOneRunOut];

        var accuracies = validations.Select((validation, seed) => new VisualEvaluation(Shuffled(seed), decoder, Eeg.Setup, validation).Run(_ => { }).Tally.Accuracy).ToList();

        Assert.InRange(accuracies.Average(), 0.33, 0.67);
        Assert.InRange(accuracies.Max(), 0, 0.8);
    }

    [Theory]
    [InlineData("cb-mc-trca")]
    [InlineData("auto")]
    public void NeitherTheLabelsOfTheRunLeftOutNorSamplesAfterAWindowAffectIt(string decoder)
    {
        var (judged, other) = (Record(Eeg, seed: 1), Record(Eeg, seed: 2));
        var end = (int)Eeg.Setup.Layout.End(Eeg.Setup.Layout.LeadInSamples);
        var changed = judged with
        {
            Events = [.. judged.Events.Select(cue => cue with { Text = cue.Text == "T0" ? "T1" : "T0" })],
            Channels = [.. judged.Channels.Select(channel => channel with { Samples = channel.Samples.ToArray().Select((sample, index) => index < end ? sample : -sample).ToArray() })],
        };

        Assert.Equal(Evaluate(decoder, judged, other).Outcomes[0].Verdict.Scores, Evaluate(decoder, changed, other).Outcomes[0].Verdict.Scores);
    }

    [Fact]
    public void RunsWhoseRatesDifferSlightlyKeepTheirPhase()
    {
        double Match(double rateHz) => Evaluate("etrca", Record(Eeg, seed: 1), Record(Eeg with { RateHz = rateHz }, seed: 2)).Outcomes.Average(outcome => outcome.Verdict.Scores[outcome.Cued]);

        Assert.Equal(Match(250), Match(251.2), 0.04);
        Assert.Contains("one rate", Assert.Throws<InputException>(() => Match(256)).Message);
    }

    [Fact]
    public void ATrialCutOffByTheEndOfTheRecordingIsNoDecisionAndSaysSo()
    {
        var whole = Record(Eeg, seed: 1);

        var result = Evaluate("cca", whole with { Channels = [.. whole.Channels.Select(channel => channel with { Samples = channel.Samples[..^1] })] }, Record(Eeg, seed: 2));

        Assert.Equal([0, 1], result.Tally.Undecided);
        Assert.Null(result.Outcomes[11].Verdict.Target);
        Assert.Contains("end of the recording", Assert.Single(result.Warnings));
    }

    [Fact]
    public void ATargetWithNoTrialsToLearnFromIsNamed()
    {
        var run = Record(Eeg, seed: 1);

        var refusal = Assert.Throws<InputException>(() => Evaluate("tdca", Record(Eeg, seed: 2), run with { Events = [.. run.Events.Where(cue => cue.Text == "T0")] }));

        Assert.Contains("run-1: The target T1 has no usable trial", refusal.Message);
    }

    private static VisualResult Evaluate(string decoder, params Recording[] runs) =>
        new VisualEvaluation(VisualRun.Of(runs, Eeg.Setup.Targets, null), decoder, Eeg.Setup, VisualValidation.LeaveOneRunOut).Run(_ => { });

    private static Recording Shuffle(Recording run, int seed)
    {
        string[] labels = [.. run.Events.Select(cue => cue.Text)];
        new Random(seed).Shuffle(labels);
        return run with { Events = [.. run.Events.Zip(labels, (cue, label) => cue with { Text = label })] };
    }

    private static Recording Record(GeneratedEeg eeg, int seed)
    {
        var (run, layout) = (eeg.Run(6, seed), eeg.Setup.Layout);
        return new(
            $"run-{seed}",
            "generated",
            [.. run.Continuous[0].Select((samples, channel) => new Channel($"E{channel}", ChannelKind.Eeg, Voltage.Microvolts, eeg.RateHz, samples))],
            [.. run.Trials.Select((trial, index) => new RecordingEvent(((index * layout.End(layout.LeadInSamples)) + layout.LeadInSamples) / eeg.RateHz, $"T{trial.Target}"))],
            [],
            []);
    }
}

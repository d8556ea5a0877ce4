using System.Numerics.Tensors;
using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;

namespace AoBci.Core.Tests.Decoding.Visual;

/// <summary>What every visual decoder must do.</summary>
public class VisualDecoderContractTests
{
    private static readonly GeneratedEeg Eeg = new() { HarmonicMicrovolts = [8, 4] };
    private static readonly Calibration Training = Eeg.Run(6, seed: 1);
    private static readonly Calibration Test = Eeg.Run(6, seed: 2);

    private static readonly Dictionary<string, Action<double[][]>> LastingFaults = new()
    {
        ["flat channel"] = eeg => Array.Fill(eeg[0], 187500),
        ["missing channel"] = eeg => Array.Fill(eeg[1], double.NaN),
        ["duplicated channel"] = eeg => eeg[2] = eeg[3],
        ["average reference"] = eeg =>
        {
            double[] mean = [.. eeg[0].Select((_, sample) => eeg.Average(channel => channel[sample]))];
            Array.ForEach(eeg, channel => TensorPrimitives.Subtract<double>(channel, mean, channel));
        },
        ["volts for microvolts"] = eeg => Array.ForEach(eeg, channel => TensorPrimitives.Multiply(channel, 1e-6, channel)),
    };

    private static readonly Dictionary<string, Action<double[][]>> BriefFaults = new()
    {
        ["missing samples"] = eeg => Array.ForEach(eeg, channel => channel.AsSpan(^200..^190).Fill(double.NaN)),
        ["missing first sample"] = eeg => eeg[0][0] = double.NaN,
        ["infinite last sample"] = eeg => eeg[1][^1] = double.PositiveInfinity,
        ["held samples"] = eeg => Array.ForEach(eeg, channel => channel.AsSpan(^300..^250).Fill(channel[^301])),
        ["spike"] = eeg => eeg[2][^100] = 1e300,
        ["electrode pop"] = eeg => TensorPrimitives.Add(eeg[3].AsSpan(^520), 5e4, eeg[3].AsSpan(^520)),
        ["lost channel"] = eeg => Array.Fill(eeg[4], 0),
    };

    public static TheoryData<string> Names => [.. VisualDecoders.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void AClearResponseIsRecognisedAndTheInputLeftAlone(string name)
    {
        var (training, test) = (Training.With(_ => { }), Test.With(_ => { }));

        Assert.InRange(Eeg.Trained(name, training).Accuracy(test), 0.9, 1);
        Assert.Equal(Training.Continuous[0], training.Continuous[0]);
        Assert.Equal(Training.Trials[0].Epoch.Microvolts, training.Trials[0].Epoch.Microvolts);
        Assert.Equal(Test.Trials[0].Epoch.Microvolts, test.Trials[0].Epoch.Microvolts);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void NoResponseScoresChance(string name)
    {
        var silent = Eeg with { HarmonicMicrovolts = [] };

        Assert.InRange(silent.Trained(name, silent.Run(6, seed: 1)).Accuracy(silent.Run(30, seed: 2)), 0.13, 0.37);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ScoresDependOnlyOnTheLastTrainingAndSurviveSaving(string name)
    {
        var (fresh, used) = (Eeg.Trained(name, Training), Eeg.Trained(name, Test));
        used.Decide(Test.Trials[0].Epoch.CutTo(100));
        used.Train(Training);
        used.Decide(Test.Trials[0].Epoch.CutTo(200));

        Assert.Equal(fresh.Scores(Test), used.Scores(Test));
        Assert.Equal(fresh.Scores(Test), VisualDecoders.Restore(name, Eeg.Setup, Eeg.Channels, VisualDecoders.Save(used)).Scores(Test));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ADecisionAllocatesOnlyItsVerdict(string name)
    {
        var decoder = Eeg.Trained(name, Training);
        decoder.Scores(Test);

        var before = GC.GetAllocatedBytesForCurrentThread();
        decoder.Decide(Test.Trials[0].Epoch);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 128);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void LastingFaultsOfTheMontageAreBorne(string name) =>
        Assert.All(LastingFaults, fault => Assert.InRange(Eeg.Trained(name, Training.With(fault.Value)).Accuracy(Test.With(fault.Value)), 0.7, 1));

    [Theory]
    [MemberData(nameof(Names))]
    public void BriefFaultsAreMended(string name)
    {
        var faults = BriefFaults.Values.ToList();
        var decoder = Eeg.Trained(name, Training with { Trials = [.. Training.Trials.Select((trial, index) => trial with { Epoch = trial.Epoch.With(faults[index % faults.Count]) })] });

        Assert.All(BriefFaults, fault => Assert.InRange(decoder.Accuracy(Test.With(fault.Value)), 0.8, 1));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void OneHugeArtefactDoesNotSpoilTraining(string name)
    {
        var swamped = Training.Trials[0].Epoch.With(eeg => Array.ForEach(eeg, channel => TensorPrimitives.Multiply(channel, 300, channel)));

        Assert.InRange(Eeg.Trained(name, Training with { Trials = [.. Training.Trials, new(swamped, 1)] }).Accuracy(Test), 0.9, 1);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AWindowThatCannotBeJudgedIsNoDecisionWithTheReason(string name)
    {
        var (decoder, epoch) = (Eeg.Trained(name, Training), Test.Trials[0].Epoch);
        Epoch Window(Func<int, double> sample) => epoch.With(eeg => Array.ForEach(eeg, channel => Enumerable.Range(0, 450).Select(sample).ToArray().CopyTo(channel.AsSpan(^450))));
        (Epoch Epoch, string Reason)[] cases =
        [
            (Window(_ => double.NaN), "missing"), (Window(_ => 12), "flat"), (epoch.With(eeg => Array.ForEach(eeg, Array.Clear)), "flat"),
            (Window(sample => 2e4 * Math.Sin(sample)), "artefact"), (epoch.CutTo(3), "too few"), (epoch.CutTo(0), "too few"), (new Epoch([], 0), ""),
        ];

        Assert.All(cases, bad =>
        {
            var verdict = decoder.Decide(bad.Epoch);
            Assert.Null(verdict.Target);
            Assert.Empty(verdict.Scores);
            Assert.Contains(bad.Reason, verdict.Reason);
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AWindowWithNoLeadInOrCutShortIsStillJudged(string name)
    {
        var decoder = Eeg.Trained(name, Training);
        double Accuracy(Func<Epoch, Epoch> cut) => decoder.Accuracy(Test with { Trials = [.. Test.Trials.Select(trial => trial with { Epoch = cut(trial.Epoch) })] });

        Assert.InRange(Accuracy(epoch => new Epoch([.. epoch.Microvolts.Select(channel => channel[epoch.LeadInSamples..])], 0)), 0.8, 1);
        Assert.InRange(Accuracy(epoch => epoch.CutTo(375)), 0.8, 1);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void TooFewTrialsAreRefusedOnlyByADecoderThatNeedsThem(string name) => Assert.All([0, 1, 3, 4], count =>
    {
        var decoder = VisualDecoders.Create(name, Eeg.Setup);

        var refusal = Record.Exception(() => decoder.Train(new Calibration([.. Training.Trials.Take(count)], [])));

        Assert.Equal(VisualDecoders.NeedsTraining(name) ? typeof(InputException) : null, refusal?.GetType());
        Assert.InRange(decoder.Accuracy(Test), refusal is null ? 0.8 : 0, refusal is null ? 1 : 0);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void OneChannelAndANoiselessSignalAreDecoded(string name)
    {
        double[] Wave(int target) => [.. Enumerable.Range(0, 1000).Select(sample => double.SinPi(2 * Eeg.FrequenciesHz[target][0] * sample / Eeg.RateHz))];
        var run = new Calibration([.. Enumerable.Range(0, 8).Select(trial => new LabelledEpoch(new Epoch([Wave(trial % 4)], 500), trial % 4))], []);

        Assert.Equal(1, Eeg.Trained(name, run).Accuracy(run));
    }
}

using System.Numerics.Tensors;
using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;

namespace AoBci.Core.Tests.Decoding.Visual;

public class AutoDecoderTests
{
    private static readonly GeneratedEeg Eeg = new() { HarmonicMicrovolts = [1.6, 0.8] };

    private static readonly Dictionary<string, GeneratedEeg> Scenes = new()
    {
        ["hands at 1200 Hz"] = Eeg with { RateHz = 1200 },
        ["second harmonic at 500 Hz"] = Eeg with { RateHz = 500, FrequenciesHz = [[5], [6], [7.5], [60.0 / 7]], HarmonicMicrovolts = [0.2, 1.4] },
        ["two frequencies"] = Eeg with { FrequenciesHz = [[6, 7.5], [6, 60.0 / 7], [5, 7.5], [5, 60.0 / 7]] },
        ["no phase locking"] = Eeg with { JitterSeconds = 1, HarmonicMicrovolts = [3, 1.5] },
        ["64 channels"] = Eeg with { Channels = 64, HarmonicMicrovolts = [0.25, 0.12] },
    };

    public static TheoryData<string> SceneNames => [.. Scenes.Keys];

    [Theory]
    [MemberData(nameof(SceneNames))]
    public void FromFiveTrialsATargetItBeatsBothTheUntrainedAndTheTemplateDecoder(string scene)
    {
        var eeg = Scenes[scene];
        var (training, test) = (eeg.Run(5, seed: 1), eeg.Run(15, seed: 2));

        var rival = Math.Max(eeg.Trained("fbcca", training).Accuracy(test), eeg.Trained("etrca", training).Accuracy(test));

        Assert.InRange(eeg.Trained("auto", training).Accuracy(test), Math.Max(0.75, rival), 1);
    }

    [Fact]
    public void ItLearnsTonesThatWereNotListed()
    {
        var real = Eeg with { FrequenciesHz = [[7], [13], [17], [19]], WindowSeconds = 1, HarmonicMicrovolts = [2.5] };
        var listed = real with { FrequenciesHz = [[8], [10], [12], [15]] };

        Assert.InRange(listed.Trained("auto", real.Run(7, seed: 1)).Accuracy(real.Run(10, seed: 2)), 0.8, 1);
    }

    [Fact]
    public void LearningTrialByTrialEqualsTrainingAndImprovesOnNoCalibration()
    {
        var (training, test, decoder) = (Eeg.Run(6, seed: 1), Eeg.Run(15, seed: 2), Create(Eeg));
        var untrained = decoder.Accuracy(test);

        training.Trials.ToList().ForEach(decoder.Learn);

        Assert.Equal(Eeg.Trained("auto", training).Scores(test), decoder.Scores(test));
        Assert.InRange(untrained, 0.4, decoder.Accuracy(test) - 0.1);
    }

    [Fact]
    public void ItFollowsTheLatestTrialsAndForgetsTheOldest()
    {
        var eeg = Eeg with { WindowSeconds = 0.5, Channels = 2 };
        var (old, recent) = (eeg.Run(3, seed: 1), eeg.Run(40, seed: 2));

        Assert.Equal(eeg.Trained("auto", recent).Scores(old), eeg.Trained("auto", new Calibration([.. old.Trials, .. recent.Trials], [])).Scores(old));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    [InlineData(1.6)]
    public void TheConfidenceIsHowOftenItIsRight(double microvolts)
    {
        var verdicts = Enumerable.Range(1, 5).Select(person => Eeg with { Person = person, HarmonicMicrovolts = [microvolts, microvolts / 2] }).SelectMany(eeg =>
        {
            var decoder = eeg.Trained("auto", eeg.Run(10, seed: 1));
            return eeg.Run(15, seed: 2).Trials.Select(trial => (trial.Target, Verdict: decoder.Decide(trial.Epoch)));
        }).ToList();

        Assert.Equal(verdicts.Average(trial => trial.Verdict.Target == trial.Target ? 1.0 : 0), verdicts.Average(trial => trial.Verdict.Confidence.Value), 0.1);
    }

    [Theory]
    [InlineData(3, 1, true)]
    [InlineData(3, 0.003, false)]
    [InlineData(0, 1, false)]
    public void ItWarnsOfAResponseThatIsNotPhaseLocked(double microvolts, double jitterSeconds, bool warns)
    {
        var eeg = Eeg with { HarmonicMicrovolts = [microvolts], JitterSeconds = jitterSeconds };

        Assert.Equal(warns, ((IAdaptiveVisualDecoder)eeg.Trained("auto", eeg.Run(7, seed: 1))).Warning?.Contains("not phase-locked") ?? false);
    }

    [Fact]
    public void DynamicStoppingEndsClearTrialsEarlyAndLearnsFromWhatWasLeft()
    {
        var trials = StopEarly(Eeg with { HarmonicMicrovolts = [4, 2] })[16..];

        Assert.InRange(trials.Average(trial => trial.IsRight ? 1.0 : 0), 0.9, 1);
        Assert.InRange(trials.Average(trial => trial.Samples), 125, 300);
    }

    [Fact]
    public void DynamicStoppingWaitsWhenThereIsNoResponse() => Assert.InRange(StopEarly(Eeg with { HarmonicMicrovolts = [] }).Count(trial => trial.Samples < 500), 0, 1);

    [Fact]
    public void AnEarlierSessionGivesAHeadStart()
    {
        var (saved, today) = (VisualDecoders.Save(Eeg.Trained("auto", Eeg.Run(15, seed: 1))), Enumerable.Range(2, 3).Select(seed => Eeg.Run(3, seed)).ToList());

        Assert.True(today.Average(run => Live(Restore(saved), run)) > today.Average(run => Live(Create(Eeg), run)) + 0.1);
    }

    [Fact]
    public void AnEarlierSessionThatMisleadsIsSoonSetAside()
    {
        // Another person stands for electrodes in other places, and the reversed sign for templates that point the wrong way.
        var (training, test) = (Eeg.Run(6, seed: 2), Eeg.Run(15, seed: 3));
        Calibration[] earlier = [(Eeg with { Person = 2 }).Run(15, seed: 1), Eeg.Run(15, seed: 1).With(eeg => Array.ForEach(eeg, channel => TensorPrimitives.Negate<double>(channel, channel)))];

        Assert.All(earlier, session =>
        {
            var decoder = Restore(VisualDecoders.Save(Eeg.Trained("auto", session)));
            decoder.Train(training);
            Assert.InRange(decoder.Accuracy(test), Eeg.Trained("auto", training).Accuracy(test) - 0.05, 1);
        });
    }

    [Fact]
    public void ManySessionsDoNotMakeTheSavedDecoderGrow()
    {
        var (decoder, sizes) = (Create(Eeg), new List<int>());
        for (var session = 0; session < 5; session++)
        {
            decoder.Train(Eeg.Run(3, session));
            var saved = VisualDecoders.Save(decoder);
            sizes.Add(saved.Length);
            decoder = Restore(saved);
        }

        Assert.Equal(sizes[2], sizes[4]);
        Assert.InRange(decoder.Accuracy(Eeg.Run(10, seed: 9)), 0.75, 1);
    }

    [Fact]
    public void ATrialThatDoesNotBelongIsRefusedAndChangesNothing()
    {
        var (run, decoder) = (Eeg.Run(2, seed: 1), Create(Eeg));
        decoder.Train(run);
        var before = decoder.Scores(run);

        Assert.Throws<InputException>(() => decoder.Learn(run.Trials[0] with { Target = 4 }));
        Assert.Throws<InputException>(() => decoder.Learn((Eeg with { Channels = 3 }).Run(1, seed: 1).Trials[0]));
        decoder.Learn(new(run.Trials[0].Epoch.With(eeg => Array.ForEach(eeg, Array.Clear)), 0));

        Assert.Equal(before, decoder.Scores(run));
    }

    private static IAdaptiveVisualDecoder Create(GeneratedEeg eeg) => (IAdaptiveVisualDecoder)VisualDecoders.Create("auto", eeg.Setup);

    private static IAdaptiveVisualDecoder Restore(byte[] saved) => (IAdaptiveVisualDecoder)VisualDecoders.Restore("auto", Eeg.Setup, Eeg.Channels, saved);

    private static double Live(IAdaptiveVisualDecoder decoder, Calibration run) => run.Trials.Average(trial =>
    {
        var isRight = decoder.Decide(trial.Epoch).Target == trial.Target;
        decoder.Learn(trial);
        return isRight ? 1.0 : 0;
    });

    private static List<(bool IsRight, int Samples)> StopEarly(GeneratedEeg eeg)
    {
        var decoder = Create(eeg);
        return [.. eeg.Run(10, seed: 1).Trials.Select(trial =>
        {
            var epoch = Enumerable.Range(1, 19).Select(look => trial.Epoch.CutTo(25 * look)).FirstOrDefault(part => decoder.DecideEarly(part) is not null, trial.Epoch);
            var isRight = decoder.Decide(epoch).Target == trial.Target;
            decoder.Learn(trial with { Epoch = epoch });
            return (isRight, epoch.WindowSamples);
        })];
    }
}

using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Decoding.Visual;

public class MultiComponentTrcaTests
{
    private static readonly GeneratedEeg Gait = new() { FrequenciesHz = [[60.0 / 7], [12], [10], [15]], Channels = 8 };

    // Each harmonic has its own pattern on the scalp, and so makes one component.
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void ThePermutationTestFindsAsManyComponentsAsThereAreSources(int sources)
    {
        var eeg = Gait with { HarmonicMicrovolts = [.. Enumerable.Repeat(8.0, sources)] };
        var (calibration, plan) = (eeg.Run(7, seed: 1), ((IStoredDecoder)VisualDecoders.Create("mc-trca", eeg.Setup)).Plan);
        var frontEnd = new FrontEnd(plan, 0);
        var set = new TrainingSet(calibration.Trials, plan, frontEnd);

        var threshold = new OnsetPermutationTest(calibration, set, frontEnd).Threshold(band: 0, trials: 7);

        Assert.Equal(sources, set.Moments(0).Average(target => Trca.Components(target, new Scratch()).Values.Count(value => value > threshold)), 0.3);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(2, false)]
    public void ItEqualsEnsembleTrcaUnlessSeveralComponentsPass(int sources, bool equal)
    {
        var eeg = Gait with { HarmonicMicrovolts = [.. Enumerable.Repeat(8.0, sources)] };
        var (training, test) = (eeg.Run(7, seed: 1), eeg.Run(1, seed: 2));

        Assert.Equal(equal, eeg.Trained("etrca", training).Scores(test).SequenceEqual(eeg.Trained("mc-trca", training).Scores(test)));
    }

    [Fact]
    public void WithNoContinuousRecordingTheOnsetsAreDrawnFromTheEpochs()
    {
        var eeg = Gait with { HarmonicMicrovolts = [8, 8] };
        var (training, test) = (eeg.Run(7, seed: 1), eeg.Run(1, seed: 2));

        Assert.Equal(eeg.Trained("mc-trca", training).Scores(test), eeg.Trained("mc-trca", new Calibration(training.Trials, [])).Scores(test));
    }
}

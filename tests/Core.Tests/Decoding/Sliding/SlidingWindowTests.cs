using AoBci.Core.Decoding.Sliding;

namespace AoBci.Core.Tests.Decoding.Sliding;

public class SlidingWindowTests
{
    [Theory]
    [InlineData(250)]
    [InlineData(256)]
    [InlineData(499.83)]
    public void ATrialsWindowsAreThoseCutLive(double rateHz)
    {
        var setup = new SlidingSetup(["a", "b"], ["Cz"], rateHz, 2, 0.2);
        static double[][] Ramp(long first, int count) => [[.. Enumerable.Range((int)first, count).Select(sample => (double)sample)]];

        var live = setup.WindowLayouts(-0.3, 12.7).Select(layout => layout.Cut(300, 0, 9000, Ramp)).ToList();
        var learned = setup.Windows(setup.TrialLayout(-0.3, 12.7).Cut(300, 0, 9000, Ramp)).Select(cut => cut()).ToList();

        Assert.Equal(56, live.Count);
        Assert.Equal(live.Select(epoch => epoch.Microvolts[0]), learned.Select(epoch => epoch.Microvolts[0]));
        Assert.Equal(live.Select(epoch => epoch.LeadInSamples), learned.Select(epoch => epoch.LeadInSamples));
    }

    [Fact]
    public void TheGridsFoldsHoldOutWholeTrialsOnceEach()
    {
        var person = new Person(DecoderFamily.Motor);
        Passband[] bands = [new(new(8, 12), 4, FeatureKind.LogPower)];
        var training = new TrainingWindows(bands, WindowHarvest.Gather(person.Calibration(12), person.Setup, bands), 1);

        var folds = CspSvm.Folds(training);

        Assert.Equal(10, folds.Length);
        Assert.All(training.Windows.Index().GroupBy(window => window.Item.Trial, window => window.Index), trial =>
            Assert.Equal(trial.Count(), Assert.Single(folds.Select(fold => trial.Count(window => fold.Weights[window] == 0)), count => count > 0)));
    }

    [Fact]
    public void AutoFindsAResponseAtTheSecondHarmonicAndRemembersItForAWhile()
    {
        var person = new Person(DecoderFamily.Watch, rateHz: 500) { SourceHz = 15 };
        var decoder = SlidingDecoders.Create(DecoderFamily.Watch, "auto", person.Setup);
        decoder.Train(person.Calibration(5));

        Assert.InRange(person.Accuracy(decoder), 0.9, 1);
        int[] shown = [1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0];
        List<int?> decided = [.. shown.Select(target => decoder.Decide(person.Window(target)).Target)];
        Assert.Equal([1, 0], [decided[6], decided[^1]]);
    }
}

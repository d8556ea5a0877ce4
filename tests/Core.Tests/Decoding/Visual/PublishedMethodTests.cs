using System.Numerics.Tensors;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Decoding.Visual;

public class PublishedMethodTests
{
    [Theory]
    [InlineData("cca", 250, 1, 1, 6)]
    [InlineData("fbcca", 1200, 5, 3, 3)]
    [InlineData("etrca", 256, 1, 1, 11)]
    [InlineData("etrca", 500, 2, 3, 3)]
    [InlineData("cb-mc-trca", 250, 1, 1, 6)]
    [InlineData("tdca", 500, 2, 2, 5)]
    public void ScoresMatchSciPy(string name, double rateHz, int decimation, int subBands, int channels)
    {
        var eeg = new GeneratedEeg
        {
            FrequenciesHz = [[8], [10, 8.75, 11.25], [12], [15]],
            HarmonicMicrovolts = [3],
            RateHz = rateHz,
            Channels = channels,
            WindowSeconds = 1,
        };
        var (calibration, test) = (eeg.Run(5, seed: 1), eeg.Run(1, seed: 2).Trials);
        var decoder = VisualDecoders.Create(name, eeg.Setup with { Band = new Band(6, 55), Harmonics = 2, SubBands = subBands });

        decoder.Train(calibration);

        var expected = Oracle.Run<double[][]>("visual.py", new
        {
            decoder = name,
            rateHz,
            decimation,
            eeg.Setup.MainsHz,
            eeg.FrequenciesHz,
            harmonics = 2,
            bands = Enumerable.Range(1, subBands).Select(band => new[] { (8 * band) - 2, 55 }),
            leadIn = test[0].Epoch.LeadInSamples,
            training = calibration.Trials.GroupBy(trial => trial.Target, trial => trial.Epoch.Microvolts),
            test = test.Select(trial => trial.Epoch.Microvolts),
        });
        Assert.All(test, (trial, index) => Assert.InRange(TensorPrimitives.Distance<double>([.. decoder.Decide(trial.Epoch).Scores], expected[index]), 0, 1e-6));
    }
}

using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Signals;

public class PhotodiodeTests
{
    private const double RateHz = 1000;

    private static readonly List<double> Flips = [.. Enumerable.Range(1, 20).Select(flash => 0.4 * flash)];

    [Theory]
    [InlineData(100, 3, 0.15, false)]
    [InlineData(-0.002, 1.5, 0.15, false)]
    [InlineData(100, 3, 0.3, false)]
    [InlineData(100, 3, 0.15, true)]
    public void TheDelayIsFoundWhateverTheWiringAndTheBacklight(double gain, double offset, double litSeconds, bool pulsed)
    {
        var random = new Random(1);
        double Light(double time) => Flips.Any(flip => time - flip - 0.0234 is var since && since >= 0 && since < litSeconds && (!pulsed || since % 0.005 < 0.003)) ? 1 : 0;
        double[] samples = [.. Enumerable.Range(0, 9000).Select(sample => offset + (gain * (Light(sample / RateHz) + (0.1 * random.NextDouble()))))];

        var onsets = Photodiode.Onsets(samples, RateHz, [0]);

        Assert.Equal(20, onsets.Count);
        Assert.Equal(0.0234, DisplayTiming.Of(Flips, onsets.ConvertAll(onset => onset / RateHz)).DelaySeconds, 0.0006);
    }

    [Fact]
    public void NoiseAndHumAndAFlatLineHoldNoFlashes()
    {
        var random = new Random(2);
        Func<int, double>[] unplugged = [_ => random.NextDouble(), sample => Math.Sin(Math.Tau * 50 * sample / RateHz), sample => Math.Sin(Math.Tau * 2.5 * sample / RateHz), _ => 7, _ => double.NaN];

        Assert.All(unplugged, signal => Assert.Empty(Photodiode.Onsets([.. Enumerable.Range(0, 9000).Select(signal)], RateHz, [0])));
    }

    [Fact]
    public void JitterIsTheSpreadOfTheDelays() =>
        Assert.Equal(new DisplayTiming(0.022, 0.00205, 20), DisplayTiming.Of(Flips, [.. Flips.Select((flip, index) => flip + (index % 2 == 0 ? 0.02 : 0.024))]));

    [Fact]
    public void TooFewFlashesAreAnError() => Assert.Contains("saw 10 of 20", Assert.Throws<InputException>(() => DisplayTiming.Of(Flips, Flips[..10])).Message);
}

using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Signals;

public class FilterTests
{
    [Fact]
    public void FiltersMatchSciPy()
    {
        Design[] designs =
        [
            new("bandpass", 4, [3, 40], 1200), new("bandpass", 6, [0.5, 40], 250), new("bandpass", 3, [8, 12], 160.03),
            new("bandpass", 1, [6, 90], 256), new("bandpass", 2, [0.1, 0.5], 250), new("lowpass", 5, [30], 500), new("lowpass", 8, [100], 250),
            new("highpass", 3, [1], 1000), new("highpass", 2, [0.05], 1200), new("notch", 2, [50], 256), new("notch", 2, [60], 1200),
        ];
        var samples = Noise(3000);

        var expected = Oracle.Run<Filtered[]>("filters.py", new { designs, samples });

        Assert.Equal(designs.Length, expected.Length);
        foreach (var (design, scipy) in designs.Zip(expected))
        {
            double[] causal = [.. samples], zeroPhase = [.. samples];
            design.Build().Start().Process(causal);
            design.Build().ZeroPhase(zeroPhase);
            Assert.InRange(TensorPrimitives.Distance<double>(causal, scipy.Causal), 0, 1e-6);
            Assert.InRange(TensorPrimitives.Distance<double>(zeroPhase, scipy.ZeroPhase), 0, 1e-6);
        }
    }

    [Theory]
    [InlineData(0.01, 0.7071)]
    [InlineData(1, 1)]
    [InlineData(10, 0.7071)]
    public void ABandFromAHundredthOfAHertzKeepsItsGainAt1200Hz(double hz, double gain)
    {
        var samples = Enumerable.Range(0, 1200 * 1000).Select(index => 2e5 + Math.Sin(2 * Math.PI * hz * index / 1200)).ToArray();

        Butterworth.BandPass(4, new Band(0.01, 10), 1200).Start().Process(samples);

        Assert.Equal(gain, TensorPrimitives.Max<double>(samples.AsSpan(^(1200 * 200))), 0.001);
    }

    [Fact]
    public void BlocksOfAnySizeGiveTheSameOutput()
    {
        var filter = Butterworth.HighPass(2, 1, 250).Then(Notch.At(50, 250));
        double[] whole = Noise(700), pieces = [.. whole];

        filter.Start().Process(whole);
        var running = filter.Start();
        for (var start = 0; start < pieces.Length; start += 7)
        {
            running.Process(pieces.AsSpan(start, 7));
        }

        Assert.Equal(whole, pieces);
    }

    [Fact]
    public void ACausalFilterStartsSettledAndAgainAfterAMissingSample()
    {
        double[] samples = [1e5, 1e5, double.NaN, -3e4, -3e4];

        Butterworth.HighPass(4, 0.5, 250).Start().Process(samples);

        Assert.Equal([0, 0, double.NaN, 0, 0], samples);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5)]
    public void ZeroPhaseTakesSignalsShorterThanItsPadding(int length)
    {
        var samples = Enumerable.Repeat(7.0, length).ToArray();

        Butterworth.LowPass(4, 30, 250).ZeroPhase(samples);

        Assert.All(samples, sample => Assert.Equal(7, sample, 1e-9));
    }

    [Theory]
    [InlineData(4, 3, 125, "Nyquist")]
    [InlineData(4, 0, 40, "above 0")]
    [InlineData(4, double.NaN, 40, "above 0")]
    [InlineData(4, 40, 3, "lower edge first")]
    [InlineData(0, 3, 40, "order")]
    public void AnImpossibleDesignIsRefused(int order, double lowHz, double highHz, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Butterworth.BandPass(order, new Band(lowHz, highHz), 250)).Message);

    private static double[] Noise(int length)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, length).Select(_ => random.NextDouble())];
    }

    private sealed record Filtered(double[] Causal, double[] ZeroPhase);

    private sealed record Design(string Kind, int Order, double[] EdgesHz, double RateHz)
    {
        public SosFilter Build() => Kind switch
        {
            "bandpass" => Butterworth.BandPass(Order, new Band(EdgesHz[0], EdgesHz[1]), RateHz),
            "lowpass" => Butterworth.LowPass(Order, EdgesHz[0], RateHz),
            "highpass" => Butterworth.HighPass(Order, EdgesHz[0], RateHz),
            _ => Notch.At(EdgesHz[0], RateHz),
        };
    }
}

using System.Numerics;
using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Analysis.Spectra;
using AoBci.Core.Signals;
using AoBci.Core.Statistics;
using MathNet.Numerics.Distributions;

namespace AoBci.Core.Tests.Analysis;

/// <summary>Each step beside MNE, SciPy or scikit-learn. The tolerances are those of docs/analysis.md.</summary>
public class MeasureTests
{
    private const double RateHz = 250;
    private static readonly string[] Labels = "Fp1 Fp2 F3 Fz F4 FC4 FCz C3 C1 Cz C2 C4 C6 CP4 CPz P3 Pz P4 O1 O2".Split(' ');
    private static readonly int[] Onsets = [.. Enumerable.Range(0, 40).Select(trial => 1000 + (1500 * trial))], Moments = [0, 40, 700, 1499];
    private static readonly double[] Frequencies = [4, 10, 23, 40];

    /// <summary>A 10 Hz rhythm that halves for 2.5 s after each onset, under noise and drift.</summary>
    private static readonly float[] Samples = [.. Noise(1, 61_003).Select((noise, at) =>
        (float)((6 * noise) + (40 * Math.Sin(at / 3000.0)) + (((at + 500) % 1500 < 625 ? 3 : 6) * Math.Sin(Math.Tau * 10 * at / RateHz))))];

    private static readonly double[] Scalp = Noise(2, Labels.Length);
    private static readonly double[][] Features = [.. Enumerable.Range(0, 120).Select(point => Noise(100 + point, 4).Select((noise, axis) => noise + (axis == point % 4 ? 3 : 0)).ToArray())];
    private static readonly RowMatrix Mixed = Mix();
    private static readonly Lazy<Dictionary<string, double[]>> Expected = new(() => Oracle.Run<Dictionary<string, double[]>>("measures.py", new
    {
        Samples,
        Onsets,
        Moments,
        Scalp,
        Features,
        Places = Labels.Select(label => SphericalSpline.OnSphere(Electrodes.Position(label).Value)).Select(place => new[] { place.X, place.Y, place.Z }),
        Mixed = Rows(Mixed),
        Maps = Rows(Ica.Fit(Mixed).Maps),
        Mapped = FeatureMap.Of(Features) is var (x, y) ? new[] { x, y } : null,
    }));

    private static Continuous Signal => new(["Cz"], RateHz, [new(0, RateHz, 0, Samples.Length)], [Samples]);

    [Fact]
    public void DecimationMatchesSciPyInPiecesOfAnySize()
    {
        var decimator = new Decimator(5, Decimator.LengthOf(Samples.Length, 5));

        foreach (var piece in Samples.Select(value => value + 1e6).Chunk(77))
        {
            decimator.Add(piece);
        }

        decimator.Break();
        Near("decimated", decimator.Output.Select(value => (double)value), 1e-4);
    }

    [Fact]
    public void DecimationLetsNoMainsHarmonicFoldIntoTheBand()
    {
        var decimator = new Decimator(4, 1000);

        decimator.Add([.. Enumerable.Range(0, 4000).Select(at => 100 * Math.Sin(Math.Tau * 240 * at / 1000))]);
        decimator.Break();

        Assert.InRange(decimator.Output[20..^20].Max(Math.Abs), 0, 0.1);
    }

    [Fact]
    public void AFilterStartsAfreshAtAGapAndAtAMissingSample()
    {
        float[] samples = [.. Samples];
        samples[5000] = float.NaN;

        var filtered = new Continuous(["Cz"], RateHz, [new(0, RateHz, 0, 3000), new(20, RateHz, 3000, samples.Length - 3000)], [samples]).Within(new(0.5, 40));

        Near("filtered", filtered.Microvolts[0].Where(float.IsFinite).Select(value => (double)value), 1e-4);
        Assert.Null(filtered.Locate(11, 0, 2));
        Assert.Null(filtered.Locate(15, 0, 1));
        Assert.Equal(3000..3500, filtered.Locate(21, -1, 1));
    }

    [Fact]
    public void ABandFromAHundredthOfAHertzIsExactAt1200HzInSinglePrecision()
    {
        var filter = Butterworth.BandPass(4, MovementPotential.Band, 1200);
        var exact = Array.ConvertAll(Samples, value => (double)value);

        var single = (Signal with { RateHz = 1200 }).Filter(filter);

        filter.ZeroPhase(exact);
        Assert.InRange(exact.Zip(single.Microvolts[0], (a, b) => Math.Abs(a - b)).Max(), 0, 1e-4);
    }

    [Theory]
    [InlineData("morlet")]
    [InlineData("multitaper")]
    public void WaveletPowerMatchesMne(string method)
    {
        var power = new double[Frequencies.Length * Moments.Length];

        (method == "morlet" ? Wavelets.Morlet(Frequencies, RateHz) : Wavelets.Multitaper(Frequencies, RateHz)).Power(Samples.AsSpan(0, 1500), Moments, power);

        Assert.Equal(Expected.Value[method], power, (a, b) => Math.Abs((a / b) - 1) < 1e-4);
    }

    [Fact]
    public void TheErspAndItsBootstrapMatchMneAndSciPy()
    {
        var (wavelets, power) = (Wavelets.Morlet([10], RateHz), new RowMatrix(Onsets.Length, 30));
        foreach (var (trial, onset) in Onsets.Index())
        {
            wavelets.Power(Samples, [.. Enumerable.Range(-10, 30).Select(step => onset + (25 * step))], power[trial]);
        }

        var ersp = Ersp.Of(power, 30, ..10);

        Near("ersp", ersp.Decibels[0].Select(value => (double)value), 0.001);
        Near("erspP", ersp.BootstrapP[0].Select(value => (double)value), 0.15);
        Assert.All(ersp.BootstrapP[0][13..], p => Assert.InRange(p, 0, 0.05));
    }

    [Fact]
    public void TheErdIndexMatchesSciPyAndItsIntervalTheBootstrap()
    {
        var filtered = Signal.Within(Erd.MuAndBeta);

        var index = Erd.Of([.. Onsets.Select(onset => BandPowers.Of(filtered, onset / RateHz, new(-1.4, 0), new(0, 2.5)))]).Decibels;

        Assert.Equal(Expected.Value["erd"][0], index.Value, 0.001);
        Near("erd", [index.Value, index.Low.Value, index.High.Value], 0.05);
    }

    [Fact]
    public void TheMovementPotentialMatchesMneAndSciPy()
    {
        var potential = MovementPotential.Of(MovementPotential.Epoch(Signal.Within(MovementPotential.Band), Onsets[0] / RateHz)[0], RateHz);

        Near("potential", MovementPotential.Parts.Select(part => part.Of(potential)), 0.001);
    }

    [Fact]
    public void SpectraMatchSciPy()
    {
        double[] grid = [.. Enumerable.Range(0, 400).Select(bin => bin * 0.05)];
        double Alpha(int length, bool tapered) => Spectrometer.Within(new(8, 13), length, RateHz, tapered).MeanDensities([Samples.AsMemory(0, length)])[0];

        var amplitudes = Array.ConvertAll(new Spectrometer(grid, 1000, RateHz, tapered: false).Coefficients([Samples.AsMemory(0, 1000)])[0], coefficient => coefficient.Magnitude);

        Near("snr", [amplitudes[200], SteadyResponse.SnrDecibels(grid, amplitudes, 10)], 1e-5);
        Near("alpha", [Alpha(625, tapered: false), Alpha(250, tapered: true)], 1e-5);
    }

    [Fact]
    public void PhaseLockingIsFoundByChanceAboutOnceInTwenty()
    {
        var alarms = Enumerable.Range(0, 2000).Count(run => SteadyResponse.PhaseLockedP([.. Noise(1000 + run, 20).Chunk(2).Select(pair => new Complex(pair[0], pair[1]))]) < 0.05);

        Assert.InRange(alarms, 70, 130);
    }

    [Fact]
    public void CurrentSourceDensityMatchesMne()
    {
        var toDensity = new SphericalSpline(Labels.Select(label => Electrodes.Position(label).Value)).CurrentSourceDensity();

        Near("density", toDensity * MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(Scalp), 1e-6);
    }

    [Fact]
    public void IcaFindsTheComponentsThatMneFinds()
    {
        Assert.Equal(5, Expected.Value["ica"].Length);
        Assert.All(Expected.Value["ica"], likeness => Assert.InRange(likeness, 0.999, 1.000001));
    }

    [Fact]
    public void TheFeatureMapKeepsNeighboursAsWellAsScikitLearns() => Assert.Equal(Expected.Value["trust"][1], Expected.Value["trust"][0], 0.01);

    [Fact]
    public void AnAccuracysIntervalMatchesStatsmodels() => Near("wilson", [Proportion.Percent(19, 28).Low.Value, Proportion.Percent(19, 28).High.Value], 1e-9);

    [Theory]
    [InlineData("C4", "FC4 CP4 C2 C6")]
    [InlineData("Cz", "FCz CPz C1 C2")]
    [InlineData("O1", "")]
    public void TheLaplacianTakesTheNearestNeighbours(string centre, string neighbours) =>
        Assert.Equal(neighbours, string.Join(' ', Laplacian.Neighbours(Labels, Array.IndexOf(Labels, centre)).Select(channel => Labels[channel])));

    [Fact]
    public void BadChannelsAreNamedWithTheirFault()
    {
        Func<double, int, double>[] damage =
        [
            (value, _) => value, (value, _) => 1.5 * value, (value, _) => 0.7 * value, (value, _) => value, (value, _) => value,
            (_, _) => 5, (value, at) => at > 9000 ? 187_500 : value, (value, at) => at % 400 == 0 ? double.NaN : value, (value, _) => 8 * value, (value, at) => at % 5000 < 1500 ? 12 * value : value,
        ];
        var raw = new Continuous([.. damage.Select((_, channel) => $"E{channel}")], RateHz, [new(0, RateHz, 0, 15_000)], [.. damage.Select((harm, channel) => Noise(channel, 15_000).Select((noise, at) => (float)harm(10 * noise, at)).ToArray())]);

        var health = ChannelHealth.Of(raw, raw.Cleaned(BandPassing.Broad, 50));

        Assert.All(health[..5], channel => Assert.Null(channel.Fault));
        Assert.All(health[5..].Zip(["flat or railed for 100%", "flat or railed for 38%", "missing", "times as much", "a fifth of the time"]), pair => Assert.Contains(pair.Second, pair.First.Fault));
    }

    private static double[] Noise(int seed, int count) => [.. new Normal(0, 1, new MathNet.Numerics.Random.MersenneTwister(seed)).Samples().Take(count)];

    private static double[][] Rows(RowMatrix matrix) => [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix[row].ToArray())];

    /// <summary>Five sources that are not Gaussian, on six channels.</summary>
    private static RowMatrix Mix()
    {
        var sources = new RowMatrix([.. Enumerable.Range(0, 5).SelectMany(source => Noise(10 + source, 6000).Select(noise => source < 3 ? noise * Math.Abs(noise) : Math.Tanh(3 * noise)))], 0, 5, 6000, 6000);
        var mixed = Products.Multiply(new RowMatrix(Noise(20, 30), 0, 6, 5, 5), sources, new Scratch());
        mixed.CentreRows();
        return mixed;
    }

    private static void Near(string name, IEnumerable<double> actual, double tolerance) => Assert.Equal(Expected.Value[name], actual, (a, b) => Math.Abs(a - b) <= tolerance);
}

using System.Numerics;
using System.Numerics.Tensors;
using AoBci.Core.Signals;
using MathNet.Numerics;

namespace AoBci.Core.Analysis.Spectra;

/// <summary>The Fourier transform of many windows of one length, at chosen frequencies only, so that recordings of any rate share a grid.</summary>
internal sealed class Spectrometer
{
    private const int WindowsAtOnce = 48;

    private readonly RowMatrix _waves;
    private readonly double _densityPerSquare;

    /// <param name="tapered">Whether to apply a Hann window.</param>
    public Spectrometer(IReadOnlyList<double> frequenciesHz, int samples, double rateHz, bool tapered)
    {
        var taper = tapered ? Window.HannPeriodic(samples) : Window.Dirichlet(samples);
        var gain = taper.Sum() / 2;
        (FrequenciesHz, _waves, _densityPerSquare) = (frequenciesHz, new RowMatrix(2 * frequenciesHz.Count, samples), 2 * gain * gain / rateHz / TensorPrimitives.SumOfSquares<double>(taper));
        foreach (var (index, hz) in frequenciesHz.Index())
        {
            var (turn, wave) = (Complex.FromPolarCoordinates(1, -Math.Tau * hz / rateHz), Complex.One / gain);
            for (var sample = 0; sample < samples; sample++, wave *= turn)
            {
                (_waves[2 * index, sample], _waves[(2 * index) + 1, sample]) = (wave.Real * taper[sample], wave.Imaginary * taper[sample]);
            }
        }
    }

    public IReadOnlyList<double> FrequenciesHz { get; }

    /// <summary>At the window's own bins within a band, its edges included; at the band's middle if there is none.</summary>
    public static Spectrometer Within(Band band, int samples, double rateHz, bool tapered)
    {
        // A measured rate puts a bin a hair outside the edge that it is meant for.
        const double slack = 0.05;
        var stepHz = rateHz / samples;
        var first = (int)Math.Ceiling((band.LowHz / stepHz) - slack);
        var bins = Enumerable.Range(first, Math.Max(0, (int)((band.HighHz / stepHz) + slack) - first + 1));
        return new([.. bins.Select(bin => bin * stepHz).DefaultIfEmpty((band.LowHz + band.HighHz) / 2)], samples, rateHz, tapered);
    }

    /// <summary>[window][frequency], each window less its mean. A sine of 1 µV has magnitude 1.</summary>
    public Complex[][] Coefficients(IReadOnlyList<ReadOnlyMemory<float>> windows) => Each(windows, spectrum => spectrum.ToArray());

    /// <summary>For each window, the mean of its periodogram over the frequencies, in µV²/Hz.</summary>
    public double[] MeanDensities(IReadOnlyList<ReadOnlyMemory<float>> windows) => Each(windows, spectrum => spectrum.Average(Density));

    /// <summary>One-sided, in µV²/Hz.</summary>
    public double Density(Complex coefficient) => _densityPerSquare * coefficient.MagnitudeSquared();

    private T[] Each<T>(IReadOnlyList<ReadOnlyMemory<float>> windows, Func<Complex[], T> keep) =>
    [
        .. Cores.Map((windows.Count + WindowsAtOnce - 1) / WindowsAtOnce, (batch, scratch) =>
        {
            var signals = scratch.Take(Math.Min(WindowsAtOnce, windows.Count - (batch * WindowsAtOnce)), _waves.Columns);
            for (var row = 0; row < signals.Rows; row++)
            {
                TensorPrimitives.ConvertTruncating<float, double>(windows[(batch * WindowsAtOnce) + row].Span[..signals.Columns], signals[row]);
            }

            signals.CentreRows();
            var (parts, spectrum, kept) = (Products.Cross(_waves, signals, scratch), new Complex[FrequenciesHz.Count], new T[signals.Rows]);
            for (var row = 0; row < kept.Length; row++)
            {
                for (var index = 0; index < spectrum.Length; index++)
                {
                    spectrum[index] = new(parts[2 * index, row], parts[(2 * index) + 1, row]);
                }

                kept[row] = keep(spectrum);
            }

            return kept;
        }).SelectMany(batch => batch),
    ];
}

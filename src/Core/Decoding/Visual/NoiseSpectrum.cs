using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// The spectrum of each whitened component, by a Gaussian lag window (Blackman–Tukey). A short autoregression leaves ripples, a hole at
/// the notch and slopes at the band's edges, which would pass for a response if the noise were taken as flat.
/// </summary>
internal sealed class NoiseSpectrum(int components, double rateHz)
{
    private const double SmoothingHz = 2;
    private const double Floor = 0.05;

    private readonly RowMatrix _products = new(components, (int)(3 * rateHz / (2 * Math.PI * SmoothingHz)) + 1);
    private double _samples;

    /// <summary>Adds a trial, [component, sample], or with <paramref name="sign"/> −1 takes away what a mean explains.</summary>
    public void Add(RowMatrix signal, int sign)
    {
        _samples += sign * signal.Columns;
        for (var component = 0; component < components; component++)
        {
            var row = signal[component];
            for (var lag = 0; lag < Math.Min(_products.Columns, row.Length); lag++)
            {
                _products[component, lag] += sign * TensorPrimitives.Dot<double>(row[lag..], row[..^lag]);
            }
        }
    }

    /// <summary>The variance, [component, frequency]; 1 for white noise of unit variance.</summary>
    public RowMatrix At(IReadOnlyList<double> frequenciesHz, Scratch scratch)
    {
        var cosines = ReferenceBank.Waves(frequenciesHz, _products.Columns, rateHz).Reshape(frequenciesHz.Count, 2 * _products.Columns).SliceColumns(0, _products.Columns);
        var tapered = _products.Copy();
        double[] taper = [.. Enumerable.Range(0, tapered.Columns).Select(lag => Math.Min(2, lag + 1) * Math.Exp(-Math.Pow(2 * Math.PI * SmoothingHz * lag / rateHz, 2) / 2) / _samples)];
        for (var component = 0; component < components; component++)
        {
            TensorPrimitives.Multiply(tapered[component], taper, tapered[component]);
        }

        var spectrum = Products.Cross(tapered, cosines, scratch);
        for (var component = 0; component < components; component++)
        {
            TensorPrimitives.Max(spectrum[component], Floor, spectrum[component]);
        }

        return spectrum;
    }
}

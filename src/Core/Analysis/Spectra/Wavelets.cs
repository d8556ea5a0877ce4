using System.Numerics;
using System.Runtime.CompilerServices;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Spectra;

/// <summary>Power by time and frequency, scaled as in MNE. It is worked out only at the moments asked for.</summary>
internal sealed class Wavelets
{
    private const double MorletSigmas = 5;
    private const double TaperSeconds = 0.5;
    private const double HalfBandwidth = 2;
    private const int Tapers = 3;

    /// <summary>[frequency][taper].</summary>
    private readonly (float[] Real, float[] Imaginary)[][] _kernels;

    private Wavelets(IReadOnlyList<double> frequenciesHz, Func<double, IEnumerable<Complex[]>> kernels) =>
        (FrequenciesHz, _kernels) = (frequenciesHz, [.. frequenciesHz.Select(hz => kernels(hz).Select(Normalised).ToArray())]);

    public IReadOnlyList<double> FrequenciesHz { get; }

    /// <summary>From 3 cycles at 4 Hz to 15 at 40 Hz, as in Chaisaen et al. 2020.</summary>
    public static Wavelets Morlet(IReadOnlyList<double> frequenciesHz, double rateHz) => new(frequenciesHz, hz =>
    {
        var sigma = (3 + ((hz - 4) / 3)) / (Math.Tau * hz);
        var (half, offset) = ((int)Math.Ceiling(MorletSigmas * sigma * rateHz) - 1, Math.Exp(-2 * Math.Pow(Math.PI * hz * sigma, 2)));
        return [[.. Enumerable.Range(-half, (2 * half) + 1).Select(sample => sample / rateHz).Select(t => (Wave(hz, t) - offset) * Math.Exp(-t * t / (2 * sigma * sigma)))]];
    });

    /// <summary>Three Slepian tapers of 0.5 s, as in Ravi et al. 2025. They smooth over ± 4 Hz.</summary>
    public static Wavelets Multitaper(IReadOnlyList<double> frequenciesHz, double rateHz)
    {
        var length = (int)Math.Ceiling(TaperSeconds * rateHz);
        var tapers = Slepian(length + 1);
        return new(frequenciesHz, hz => Enumerable.Range(0, Tapers).Select(taper =>
        {
            Complex[] kernel = [.. Enumerable.Range(0, length).Reverse().Select(sample => Wave(hz, sample / rateHz) * tapers[taper, sample])];
            var mean = kernel.Aggregate(Complex.Add) / length;
            return Array.ConvertAll(kernel, value => value - mean);
        }));
    }

    /// <summary>Fills <paramref name="power"/>, [frequency × moment]. The signal counts as zero beyond its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Power(ReadOnlySpan<float> signal, ReadOnlySpan<int> moments, Span<double> power)
    {
        power.Clear();
        foreach (var (frequency, tapers) in _kernels.Index())
        {
            foreach (var (real, imaginary) in tapers)
            {
                for (var moment = 0; moment < moments.Length; moment++)
                {
                    var start = moments[moment] - (real.Length / 2);
                    var (first, end) = (Math.Max(0, start), Math.Min(signal.Length, start + real.Length));
                    var part = (first - start)..(end - start);
                    var (x, y) = (Singles.Dot(signal[first..end], real.AsSpan(part)), Singles.Dot(signal[first..end], imaginary.AsSpan(part)));
                    power[(frequency * moments.Length) + moment] += ((x * x) + (y * y)) / tapers.Length;
                }
            }
        }
    }

    private static Complex Wave(double hz, double seconds) => Complex.FromPolarCoordinates(1, Math.Tau * hz * seconds);

    private static (float[] Real, float[] Imaginary) Normalised(Complex[] kernel)
    {
        var norm = Math.Sqrt(kernel.Sum(value => value.Magnitude * value.Magnitude) / 2);
        return (Array.ConvertAll(kernel, value => (float)(value.Real / norm)), Array.ConvertAll(kernel, value => (float)(value.Imaginary / norm)));
    }

    /// <summary>The leading eigenvectors of Slepian's tridiagonal matrix.</summary>
    private static RowMatrix Slepian(int length)
    {
        var matrix = new RowMatrix(length, length);
        for (var n = 0; n < length; n++)
        {
            matrix[n, n] = Math.Pow(((length - 1) / 2.0) - n, 2) * Math.Cos(Math.Tau * HalfBandwidth / length);
            if (n > 0)
            {
                matrix[n, n - 1] = matrix[n - 1, n] = n * (length - n) / 2.0;
            }
        }

        return Eigen.Of(matrix).Leading(Tapers);
    }
}

using System.Numerics;

namespace AoBci.Core.Signals;

/// <summary>
/// Butterworth filters by the bilinear transform with pre-warped corners, at which the gain is 1/√2.
/// Each pair of analogue poles becomes one section of its own, so no polynomial of high order is ever formed.
/// </summary>
internal static class Butterworth
{
    private const int HighestOrder = 16;

    /// <exception cref="InputException">The corner is not between zero and half the rate.</exception>
    public static SosFilter LowPass(int order, double cornerHz, double sampleRateHz)
    {
        var corner = Warp(cornerHz, sampleRateHz);
        return new(PrototypePoles(order).Select(pole => pole.Imaginary == 0
            ? FirstOrder(0, corner, corner)
            : SecondOrder(0, 0, corner * corner, pole * corner)));
    }

    /// <inheritdoc cref="LowPass"/>
    public static SosFilter HighPass(int order, double cornerHz, double sampleRateHz)
    {
        var corner = Warp(cornerHz, sampleRateHz);
        return new(PrototypePoles(order).Select(pole => pole.Imaginary == 0
            ? FirstOrder(1, 0, corner)
            : SecondOrder(1, 0, 0, pole * corner)));
    }

    /// <param name="order">Of the low-pass prototype, as in SciPy and MATLAB: the filter has twice as many poles.</param>
    /// <exception cref="InputException">The band is empty, or not between zero and half the rate.</exception>
    public static SosFilter BandPass(int order, Band band, double sampleRateHz)
    {
        var (low, high) = (Warp(band.LowHz, sampleRateHz), Warp(band.HighHz, sampleRateHz));
        if (low >= high)
        {
            throw new InputException($"The band {band} is empty. Give its lower edge first.");
        }

        var width = high - low;
        var sections = new List<Biquad>();
        foreach (var pole in PrototypePoles(order))
        {
            if (pole.Imaginary == 0)
            {
                sections.Add(SecondOrder(0, width, 0, width, low * high));
                continue;
            }

            // The roots of s² − pole·width·s + low·high; the small one by Vieta's rule, which avoids cancellation.
            var half = pole * width / 2;
            var root = Complex.Sqrt((half * half) - (low * high));
            var large = (half + root).Magnitude > (half - root).Magnitude ? half + root : half - root;
            sections.Add(SecondOrder(width / large.Magnitude, 0, 0, low * high / large));
            sections.Add(SecondOrder(0, 0, width * large.Magnitude, large));
        }

        return new(sections);
    }

    private static double Warp(double hz, double sampleRateHz) => Math.Tan(Math.PI * Nyquist.Require(hz, sampleRateHz) / sampleRateHz);

    /// <summary>The poles of the unit low-pass on or above the real axis, the most damped first.</summary>
    private static IEnumerable<Complex> PrototypePoles(int order)
    {
        if (order is < 1 or > HighestOrder)
        {
            throw new InputException($"A filter cannot have order {order}. Choose from 1 to {HighestOrder}.");
        }

        return Enumerable.Range(0, (order + 1) / 2)
            .Select(pair => Math.PI * ((2 * pair) + 1 - (order % 2)) / (2 * order))
            .Select(angle => new Complex(-Math.Cos(angle), Math.Sin(angle)));
    }

    /// <summary>(n1·s + n0) / (s + d0), with s = (z − 1) / (z + 1).</summary>
    private static Biquad FirstOrder(double n1, double n0, double d0) =>
        new((n1 + n0) / (1 + d0), (n0 - n1) / (1 + d0), 0, (d0 - 1) / (1 + d0), 0);

    private static Biquad SecondOrder(double n2, double n1, double n0, Complex pole) =>
        SecondOrder(n2, n1, n0, -2 * pole.Real, pole.Magnitude * pole.Magnitude);

    /// <summary>(n2·s² + n1·s + n0) / (s² + d1·s + d0), with s = (z − 1) / (z + 1).</summary>
    private static Biquad SecondOrder(double n2, double n1, double n0, double d1, double d0)
    {
        var scale = 1 + d1 + d0;
        return new((n2 + n1 + n0) / scale, 2 * (n0 - n2) / scale, (n2 - n1 + n0) / scale, 2 * (d0 - 1) / scale, (1 - d1 + d0) / scale);
    }
}

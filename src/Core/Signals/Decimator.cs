using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace AoBci.Core.Signals;

/// <summary>
/// Lowers one channel's rate by a whole factor as its samples arrive, without delay or aliasing: the Kaiser-windowed low-pass of
/// SciPy's <c>resample_poly</c>, with the ends held. The channel's first value is taken off throughout.
/// </summary>
internal sealed class Decimator
{
    private const int HalfLengthPerFactor = 10;
    private const double KaiserBeta = 5;
    private const int BlockSamples = 400;

    // No amplifier gives more, and the square of more would overflow single precision.
    private const double LargestMicrovolts = 1e12;

    private readonly int _factor;
    private readonly float[] _taps;
    private readonly float[] _pending;
    private double _level = double.NaN;
    private int _filled;
    private int _written;

    /// <param name="length">The sum of <see cref="LengthOf"/> over all the stretches to come.</param>
    public Decimator(int factor, int length)
    {
        var half = factor == 1 ? 0 : HalfLengthPerFactor * factor;
        double[] taps = [.. Enumerable.Range(-half, (2 * half) + 1).Select(tap =>
            Trig.Sinc((double)tap / factor) * SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - Math.Pow((double)tap / Math.Max(1, half), 2))))];
        var gain = taps.Sum();
        (_factor, _taps, _pending, Output) = (factor, Array.ConvertAll(taps, tap => (float)(tap / gain)), new float[taps.Length + BlockSamples], new float[length]);
    }

    public float[] Output { get; }

    /// <summary>The largest factor that leaves about <paramref name="wantedHz"/> or more: 1000 Hz becomes 250, and 1200 becomes 240.</summary>
    public static int FactorFor(double rateHz, double wantedHz) => Math.Max(1, (int)(rateHz / (0.95 * wantedHz)));

    public static int LengthOf(long samples, int factor) => checked((int)((samples + factor - 1) / factor));

    /// <summary>Takes every <paramref name="stride"/>th value, times <paramref name="scale"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values, int stride = 1, double scale = 1)
    {
        var (level, pending, filled) = (_level, _pending, _filled);
        for (var at = 0; at < values.Length; at += stride)
        {
            var value = values[at] * scale;
            if (!(Math.Abs(value - level) < LargestMicrovolts))
            {
                (level, value) = double.IsNaN(level) && Math.Abs(value) < LargestMicrovolts ? (value, value) : (level, double.NaN);
            }

            if (filled == 0)
            {
                pending.AsSpan(0, filled = _taps.Length / 2).Fill((float)(value - level));
            }

            pending[filled++] = (float)(value - level);
            filled = filled == pending.Length ? Drain(filled) : filled;
        }

        (_level, _filled) = (level, filled);
    }

    /// <summary>Ends a stretch, so that nothing of it reaches the next.</summary>
    public void Break()
    {
        for (var held = 0; _filled > 0 && held < _taps.Length / 2; held++)
        {
            _pending[_filled] = _pending[_filled - 1];
            _filled = Drain(_filled + 1);
        }

        Drain(_filled);
        _filled = 0;
    }

    /// <returns>How many samples are still pending.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Drain(int filled)
    {
        var at = 0;
        for (; at + _taps.Length <= filled; at += _factor)
        {
            Output[_written++] = Singles.Dot(_pending.AsSpan(at, _taps.Length), _taps);
        }

        _pending.AsSpan(at..filled).CopyTo(_pending);
        return filled - at;
    }
}

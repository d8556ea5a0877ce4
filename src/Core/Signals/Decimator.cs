using System.Numerics.Tensors;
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
    private const int BlockSamples = 1000;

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
        for (var at = 0; at < values.Length; at += stride)
        {
            var value = values[at] * scale;
            value = Math.Abs(value) < LargestMicrovolts ? value : double.NaN;
            _level = double.IsNaN(_level) ? value : _level;
            var sample = (float)(value - _level);
            if (_filled == 0)
            {
                _pending.AsSpan(0, _filled = _taps.Length / 2).Fill(sample);
            }

            Push(sample);
        }
    }

    /// <summary>Ends a stretch, so that nothing of it reaches the next.</summary>
    public void Break()
    {
        for (var held = 0; _filled > 0 && held < _taps.Length / 2; held++)
        {
            Push(_pending[_filled - 1]);
        }

        Drain();
        _filled = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(float sample)
    {
        _pending[_filled++] = sample;
        if (_filled == _pending.Length)
        {
            Drain();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drain()
    {
        var at = 0;
        for (; at + _taps.Length <= _filled; at += _factor)
        {
            Output[_written++] = TensorPrimitives.Dot(_pending.AsSpan(at, _taps.Length), _taps);
        }

        _pending.AsSpan(at.._filled).CopyTo(_pending);
        _filled -= at;
    }
}

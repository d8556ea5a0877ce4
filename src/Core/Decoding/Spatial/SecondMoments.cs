using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AoBci.Core.Signals;
using static System.Runtime.Intrinsics.Vector512;

namespace AoBci.Core.Decoding.Spatial;

internal static class SecondMoments
{
    private const int Lanes = 8;
    private const int RowsAtOnce = 4;

    /// <summary>XᵀX / n for <paramref name="count"/> neighbouring signals X of a filter bank's output: their covariance, [signal, signal].</summary>
    /// <param name="signals">[sample, signal], at least eight signals wide, with whole rows.</param>
    public static RowMatrix Of(RowMatrix signals, int first, int count, Scratch scratch)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(signals.Columns, Math.Max(Lanes, first + count));
        var moments = scratch.Take(count, count);
        Span<double> block = stackalloc double[RowsAtOnce * Lanes];
        for (var row = 0; row < count; row += RowsAtOnce)
        {
            for (var column = row; column < count; column += Lanes)
            {
                // A block that would overhang steps back, over signals that are not wanted.
                var (top, left) = (Math.Min(first + row, signals.Columns - RowsAtOnce), Math.Min(first + column, signals.Columns - Lanes));
                Block(ref signals[0, top], ref signals[0, left], signals.Rows, (nuint)signals.Columns, ref block[0]);
                for (var i = row; i < Math.Min(count, row + RowsAtOnce); i++)
                {
                    for (var j = column; j < Math.Min(count, column + Lanes); j++)
                    {
                        moments[i, j] = moments[j, i] = block[((first + i - top) * Lanes) + first + j - left];
                    }
                }
            }
        }

        return moments;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Block(ref double rows, ref double columns, int samples, nuint stride, ref double means)
    {
        Vector512<double> s0 = default, s1 = default, s2 = default, s3 = default;
        for (nuint at = 0, end = (nuint)samples * stride; at < end; at += stride)
        {
            var across = LoadUnsafe(ref columns, at);
            ref var x = ref Unsafe.Add(ref rows, at);
            (s0, s1) = (MultiplyAddEstimate(across, Create(x), s0), MultiplyAddEstimate(across, Create(Unsafe.Add(ref x, 1)), s1));
            (s2, s3) = (MultiplyAddEstimate(across, Create(Unsafe.Add(ref x, 2)), s2), MultiplyAddEstimate(across, Create(Unsafe.Add(ref x, 3)), s3));
        }

        (s0 / samples).StoreUnsafe(ref means);
        (s1 / samples).StoreUnsafe(ref means, Lanes);
        (s2 / samples).StoreUnsafe(ref means, 2 * Lanes);
        (s3 / samples).StoreUnsafe(ref means, 3 * Lanes);
    }
}

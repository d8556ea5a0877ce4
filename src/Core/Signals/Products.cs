using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AoBci.Core.Signals;

/// <summary>Matrix products in register blocks, so that each value loaded serves several sums. A result may not overlap a factor.</summary>
internal static class Products
{
    /// <summary>A·Aᵀ: [m, n] to [m, m].</summary>
    public static RowMatrix Gram(RowMatrix a, Scratch scratch) => Cross(a, a, scratch.Take(a.Rows, a.Rows), symmetric: true);

    /// <summary>A·Bᵀ: [m, n] and [p, n] to [m, p].</summary>
    public static RowMatrix Cross(RowMatrix a, RowMatrix b, Scratch scratch) => Cross(a, b, scratch.Take(a.Rows, b.Rows), symmetric: false);

    /// <summary>W·X: [m, n] and [n, p] to [m, p].</summary>
    public static RowMatrix Multiply(RowMatrix w, RowMatrix x, Scratch scratch) =>
        Vector512.IsHardwareAccelerated ? Multiply<WideLanes>(w, x, scratch) : Multiply<PortableLanes>(w, x, scratch);

    public static RowMatrix Transpose(RowMatrix a, Scratch scratch)
    {
        var result = scratch.Take(a.Columns, a.Rows);
        for (var row = 0; row < a.Rows; row++)
        {
            for (var column = 0; column < a.Columns; column++)
            {
                result[column, row] = a[row, column];
            }
        }

        return result;
    }

    /// <summary>W·S·Wᵀ: the covariance S, [n, n], as seen through the filters W, [m, n].</summary>
    public static RowMatrix Through(RowMatrix w, RowMatrix s, Scratch scratch) => Cross(Cross(w, s, scratch), w, scratch);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RowMatrix Multiply<T>(RowMatrix w, RowMatrix x, Scratch scratch)
        where T : struct, ILanes<T>
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(w.Columns, x.Rows);
        var result = scratch.Take(w.Rows, x.Columns);
        if (x.Columns < 2 * T.Count || x.Rows == 0)
        {
            using var scope = scratch.Open();
            return Cross(w, Transpose(x, scratch), result, symmetric: false);
        }

        // A block that would overhang repeats the last row, or steps back over columns already done.
        for (var row = 0; row < w.Rows; row += 4)
        {
            int row1 = Math.Min(row + 1, w.Rows - 1), row2 = Math.Min(row + 2, w.Rows - 1), row3 = Math.Min(row + 3, w.Rows - 1);
            ref double w0 = ref w.Start(row), w1 = ref w.Start(row1), w2 = ref w.Start(row2), w3 = ref w.Start(row3);
            for (var next = 0; next < x.Columns; next += 2 * T.Count)
            {
                var column = Math.Min(next, x.Columns - (2 * T.Count));
                T left0 = default, left1 = default, left2 = default, left3 = default;
                T right0 = default, right1 = default, right2 = default, right3 = default;
                for (var inner = 0; inner < x.Rows; inner++)
                {
                    ref var source = ref x[inner, column];
                    T left = T.Load(ref source, 0), right = T.Load(ref source, (nuint)T.Count);
                    var weight = T.Broadcast(Unsafe.Add(ref w0, inner));
                    (left0, right0) = (left0.Plus(weight, left), right0.Plus(weight, right));
                    weight = T.Broadcast(Unsafe.Add(ref w1, inner));
                    (left1, right1) = (left1.Plus(weight, left), right1.Plus(weight, right));
                    weight = T.Broadcast(Unsafe.Add(ref w2, inner));
                    (left2, right2) = (left2.Plus(weight, left), right2.Plus(weight, right));
                    weight = T.Broadcast(Unsafe.Add(ref w3, inner));
                    (left3, right3) = (left3.Plus(weight, left), right3.Plus(weight, right));
                }

                Store(left0, right0, ref result[row, column]);
                Store(left1, right1, ref result[row1, column]);
                Store(left2, right2, ref result[row2, column]);
                Store(left3, right3, ref result[row3, column]);
            }
        }

        return result;
    }

    private static RowMatrix Cross(RowMatrix a, RowMatrix b, RowMatrix result, bool symmetric) =>
        Vector512.IsHardwareAccelerated ? Cross<WideLanes>(a, b, result, symmetric) : Cross<PortableLanes>(a, b, result, symmetric);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RowMatrix Cross<T>(RowMatrix a, RowMatrix b, RowMatrix result, bool symmetric)
        where T : struct, ILanes<T>
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(a.Columns, b.Columns);
        var step = a.Columns < T.Count ? 1 : 3;
        for (var row = 0; row < a.Rows; row += step)
        {
            for (var column = symmetric ? row : 0; column < b.Rows; column += step)
            {
                if (step > 1)
                {
                    CrossBlock<T>(a, row, b, column, result);
                    continue;
                }

                double sum = 0;
                for (var inner = 0; inner < a.Columns; inner++)
                {
                    sum += a[row, inner] * b[column, inner];
                }

                result[row, column] = sum;
            }

            for (var filled = row; symmetric && filled < Math.Min(row + step, a.Rows); filled++)
            {
                for (var column = 0; column < filled; column++)
                {
                    result[filled, column] = result[column, filled];
                }
            }
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CrossBlock<T>(in RowMatrix a, int i0, in RowMatrix b, int j0, in RowMatrix result)
        where T : struct, ILanes<T>
    {
        int i1 = Math.Min(i0 + 1, a.Rows - 1), i2 = Math.Min(i0 + 2, a.Rows - 1), j1 = Math.Min(j0 + 1, b.Rows - 1), j2 = Math.Min(j0 + 2, b.Rows - 1);
        ref double a0 = ref a.Start(i0), a1 = ref a.Start(i1), a2 = ref a.Start(i2), b0 = ref b.Start(j0), b1 = ref b.Start(j1), b2 = ref b.Start(j2);

        // The first step takes only the columns that leave a whole number of vectors.
        var advance = (nuint)(((a.Columns - 1) % T.Count) + 1);
        T x0 = T.Load(ref a0, 0).Head(advance), x1 = T.Load(ref a1, 0).Head(advance), x2 = T.Load(ref a2, 0).Head(advance);
        T y0 = T.Load(ref b0, 0), y1 = T.Load(ref b1, 0), y2 = T.Load(ref b2, 0), zero = default;
        T s00 = zero.Plus(x0, y0), s01 = zero.Plus(x0, y1), s02 = zero.Plus(x0, y2), s10 = zero.Plus(x1, y0), s11 = zero.Plus(x1, y1), s12 = zero.Plus(x1, y2);
        T s20 = zero.Plus(x2, y0), s21 = zero.Plus(x2, y1), s22 = zero.Plus(x2, y2);
        for (nuint at = advance, end = (nuint)a.Columns; at < end; at += (nuint)T.Count)
        {
            (x0, x1, x2) = (T.Load(ref a0, at), T.Load(ref a1, at), T.Load(ref a2, at));
            (y0, y1, y2) = (T.Load(ref b0, at), T.Load(ref b1, at), T.Load(ref b2, at));
            (s00, s01, s02) = (s00.Plus(x0, y0), s01.Plus(x0, y1), s02.Plus(x0, y2));
            (s10, s11, s12) = (s10.Plus(x1, y0), s11.Plus(x1, y1), s12.Plus(x1, y2));
            (s20, s21, s22) = (s20.Plus(x2, y0), s21.Plus(x2, y1), s22.Plus(x2, y2));
        }

        (result[i0, j0], result[i0, j1], result[i0, j2]) = (s00.Sum(), s01.Sum(), s02.Sum());
        (result[i1, j0], result[i1, j1], result[i1, j2]) = (s10.Sum(), s11.Sum(), s12.Sum());
        (result[i2, j0], result[i2, j1], result[i2, j2]) = (s20.Sum(), s21.Sum(), s22.Sum());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Start(this in RowMatrix matrix, int row) => ref MemoryMarshal.GetReference(matrix[row]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(T left, T right, ref double destination)
        where T : struct, ILanes<T>
    {
        left.Store(ref destination, 0);
        right.Store(ref destination, (nuint)T.Count);
    }
}

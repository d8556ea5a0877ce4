using System.Runtime.CompilerServices;

namespace AoBci.Core.Signals;

/// <summary>The largest eigenvalue of a small positive semi-definite matrix, without allocating as <see cref="Eigen"/> does.</summary>
internal static class LargestEigenvalue
{
    private const double Tolerance = 1e-13;
    private const int MostSteps = 200;

    /// <summary>
    /// Householder reduction to a tridiagonal matrix, then Laguerre's iteration on its characteristic polynomial.
    /// Started above all the roots, that falls to the largest without passing it. <paramref name="matrix"/> is overwritten.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(RowMatrix matrix)
    {
        var size = matrix.Rows;
        var value = Math.Sqrt(matrix.Dot(matrix));
        Tridiagonalise(matrix);
        for (var step = 0; step < MostSteps; step++)
        {
            // The polynomial is the product of the pivots of value·I − matrix; its first two logarithmic derivatives follow from theirs.
            double first = 0, second = 0, inverse = 0, slope = 0, curve = 0;
            for (var row = 0; row < size; row++)
            {
                var coupling = row == 0 ? 0 : matrix[row, row - 1] * matrix[row, row - 1] * inverse;
                var pivot = value - matrix[row, row] - coupling;
                if (pivot <= Tolerance * value)
                {
                    return value;
                }

                inverse = 1 / pivot;
                curve = coupling * (curve - (2 * slope * slope)) * inverse;
                slope = (1 + (coupling * slope)) * inverse;
                first += slope;
                second += (slope * slope) - curve;
            }

            var fall = size == 0 ? 0 : size / (first + Math.Sqrt(Math.Max(0, (size - 1) * ((size * second) - (first * first)))));
            value -= fall;
            if (fall <= Tolerance * value)
            {
                break;
            }
        }

        return value;
    }

    /// <summary>Leaves the result on and just below the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tridiagonalise(RowMatrix matrix)
    {
        Span<double> image = stackalloc double[matrix.Rows];
        for (var last = matrix.Rows - 1; last > 1; last--)
        {
            var mirror = matrix[last][..last];
            var squared = Dot(mirror, mirror);
            if (!double.IsNormal(squared))
            {
                continue;
            }

            var below = -Math.CopySign(Math.Sqrt(squared), mirror[^1]);
            var scale = 1 / (squared - (mirror[^1] * below));
            mirror[^1] -= below;
            for (var row = 0; row < last; row++)
            {
                image[row] = Dot(mirror, matrix[row]) * scale;
            }

            var along = Dot(mirror, image) * scale;
            for (var row = 0; row < last; row++)
            {
                var entries = matrix[row];
                var (direct, crossed) = (mirror[row], image[row] - (along * mirror[row]));
                for (var column = 0; column < mirror.Length; column++)
                {
                    entries[column] -= (direct * image[column]) + (crossed * mirror[column]);
                }
            }

            mirror[^1] = below;
        }
    }

    // For a handful of values a plain loop beats the call into TensorPrimitives.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (var index = 0; index < first.Length; index++)
        {
            sum += first[index] * second[index];
        }

        return sum;
    }
}

using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Spatial;

/// <summary>
/// f(S) = V·f(Λ)·Vᵀ for a small symmetric matrix, by Householder reduction and implicit QR steps with Wilkinson's shift
/// (Golub and Van Loan, section 8.3). Unlike MathNet's solver it allocates nothing, so a decision can afford it.
/// </summary>
internal static class MatrixFunction
{
    private const double Negligible = 1e-11;
    private const int MaxStepsPerValue = 30;
    private const int Lanes = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RowMatrix Apply(RowMatrix symmetric, Func<double, double> function, Scratch scratch)
    {
        // Rows are padded with zeros to whole vectors.
        var (size, width) = (symmetric.Rows, (symmetric.Rows + Lanes - 1) / Lanes * Lanes);
        RowMatrix work = scratch.Take(size, width), basis = scratch.Take(size, width);
        work.Clear();
        basis.Clear();
        symmetric.CopyTo(work);
        Span<double> diagonal = scratch.Take(size), beside = scratch.Take(size);
        Reduce(work, basis, diagonal, beside, scratch);
        Diagonalise(diagonal, beside, basis);

        work.Clear();
        for (var component = 0; component < size; component++)
        {
            var value = function(diagonal[component]);
            var vector = basis[component];
            for (var row = 0; row < size; row++)
            {
                AddScaled(work[row], vector, value * vector[row]);
            }
        }

        return work.SliceColumns(0, size);
    }

    /// <summary>Finds Q, [component, variable], such that Q·S·Qᵀ is tridiagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Reduce(RowMatrix work, RowMatrix basis, Span<double> diagonal, Span<double> beside, Scratch scratch)
    {
        var size = work.Rows;
        Span<double> mirror = scratch.Take(work.Columns), image = scratch.Take(work.Columns), carried = scratch.Take(work.Columns);
        for (var row = 0; row < size; row++)
        {
            basis[row, row] = 1;
        }

        for (var step = 0; step < size; step++)
        {
            diagonal[step] = work[step, step];
            work[step].CopyTo(mirror);
            mirror[..(step + 1)].Clear();
            var length = Math.Sqrt(TensorPrimitives.Dot<double>(mirror, mirror));
            beside[step] = length > 0 ? -Math.CopySign(length, mirror[step + 1]) : 0;
            if (beside[step] == 0)
            {
                continue;
            }

            // The reflection is I − β·v·vᵀ, with v in mirror.
            mirror[step + 1] -= beside[step];
            var beta = -1 / (beside[step] * mirror[step + 1]);
            image.Clear();
            carried.Clear();
            for (var row = step + 1; row < size; row++)
            {
                AddScaled(image, work[row], beta * mirror[row]);
                AddScaled(carried, basis[row], beta * mirror[row]);
            }

            AddScaled(image, mirror, -beta * TensorPrimitives.Dot<double>(image, mirror) / 2);
            for (var row = step + 1; row < size; row++)
            {
                AddScaled(work[row], image, -mirror[row]);
                AddScaled(work[row], mirror, -image[row]);
                AddScaled(basis[row], carried, -mirror[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Diagonalise(Span<double> diagonal, Span<double> beside, RowMatrix basis)
    {
        for (int last = diagonal.Length - 1, steps = 0; last > 0 && steps < MaxStepsPerValue * diagonal.Length; steps++)
        {
            var first = last;
            while (first > 0 && Math.Abs(beside[first - 1]) > Negligible * (Math.Abs(diagonal[first - 1]) + Math.Abs(diagonal[first])))
            {
                first--;
            }

            if (first == last)
            {
                last--;
                continue;
            }

            var (half, corner) = ((diagonal[last - 1] - diagonal[last]) / 2, beside[last - 1] * beside[last - 1]);
            var shift = diagonal[last] - (corner / (half + Math.CopySign(Math.Sqrt((half * half) + corner), half)));
            var (pivot, bulge) = (diagonal[first] - shift, beside[first]);
            for (var row = first; row < last; row++)
            {
                // The root and the quotient do not wait for each other.
                var square = (pivot * pivot) + (bulge * bulge);
                var (radius, inverse) = (Math.Sqrt(square), 1 / square);
                var (cos, sin) = (pivot * inverse * radius, bulge * inverse * radius);
                if (row > first)
                {
                    beside[row - 1] = radius;
                }

                var turn = (sin * (diagonal[row + 1] - diagonal[row])) + (2 * cos * beside[row]);
                diagonal[row] += sin * turn;
                diagonal[row + 1] -= sin * turn;
                pivot = beside[row] = (cos * turn) - beside[row];
                bulge = sin * beside[row + 1];
                beside[row + 1] *= cos;
                Rotate(basis[row], basis[row + 1], cos, sin);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(Span<double> first, Span<double> second, double cos, double sin)
    {
        for (nuint at = 0; at < (nuint)first.Length; at += Lanes)
        {
            var (x, y) = (Vector256.LoadUnsafe(ref first[0], at), Vector256.LoadUnsafe(ref second[0], at));
            ((x * cos) + (y * sin)).StoreUnsafe(ref first[0], at);
            ((y * cos) - (x * sin)).StoreUnsafe(ref second[0], at);
        }
    }

    // On rows this short, TensorPrimitives spends longer on its checks than on the sums.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<double> target, Span<double> source, double factor)
    {
        for (nuint at = 0; at < (nuint)target.Length; at += Lanes)
        {
            (Vector256.LoadUnsafe(ref target[0], at) + (Vector256.LoadUnsafe(ref source[0], at) * factor)).StoreUnsafe(ref target[0], at);
        }
    }
}

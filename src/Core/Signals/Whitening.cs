using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AoBci.Core.Signals;

/// <summary>Whitening by a Cholesky factorisation that passes over flat, duplicated and otherwise dependent variables.</summary>
internal static class Whitening
{
    /// <summary>The share of a variable's variance below which what the earlier ones leave unexplained is rounding error.</summary>
    private const double Dependent = 1e-10;

    /// <summary>W, [rank, n], with W·G·Wᵀ = I for the covariance G, [n, n]. Each row draws only on its own variable and earlier ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RowMatrix Of(RowMatrix covariance, Scratch scratch)
    {
        var size = covariance.Rows;
        var whitener = scratch.Take(size, size);
        var rank = 0;
        for (var variable = 0; variable < size; variable++)
        {
            var row = whitener[rank];
            row.Clear();
            row[variable] = 1;
            var shared = covariance[variable][..variable];
            var unexplained = covariance[variable, variable];
            for (var earlier = 0; earlier < rank; earlier++)
            {
                var filter = whitener[earlier][..variable];
                var loading = TensorPrimitives.Dot<double>(filter, shared);
                unexplained -= loading * loading;
                TensorPrimitives.MultiplyAdd(filter, -loading, row[..variable], row[..variable]);
            }

            if (unexplained > Dependent * covariance[variable, variable] && double.IsNormal(unexplained))
            {
                TensorPrimitives.Multiply(row, 1 / Math.Sqrt(unexplained), row);
                rank++;
            }
        }

        return whitener.SliceRows(0, rank);
    }

    /// <summary>F, [rank, n], with Fᵀ·F = G.</summary>
    public static RowMatrix Factor(RowMatrix covariance, Scratch scratch) => Products.Cross(Of(covariance, scratch), covariance, scratch);
}

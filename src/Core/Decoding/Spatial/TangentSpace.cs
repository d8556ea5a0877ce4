using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Spatial;

/// <summary>
/// Covariance matrices as vectors in the tangent space at their Riemannian mean G: the upper triangle of log(G^−½·C·G^−½)
/// (Barachant et al. 2012). A vector's length is the Riemannian distance from G.
/// </summary>
internal static class TangentSpace
{
    // A short window of a narrow band has a singular covariance, which has no logarithm.
    private const double Shrinkage = 0.02;
    private const int MeanSteps = 2;

    public static int Dimension(int size) => size * (size + 1) / 2;

    /// <summary><paramref name="filters"/> mixed so that, through them, the Riemannian mean of the covariances is near the identity.</summary>
    /// <param name="filters">[filter, channel].</param>
    /// <param name="covariances">[channel, channel] each.</param>
    public static RowMatrix Centre(RowMatrix filters, IReadOnlyList<RowMatrix> covariances, Scratch scratch)
    {
        for (var step = 0; step < MeanSteps; step++)
        {
            var mean = new RowMatrix(filters.Rows, filters.Rows);
            foreach (var covariance in covariances)
            {
                using var scope = scratch.Open();
                mean.Add(Logarithm(Products.Through(filters, covariance, scratch), scratch), 1.0 / covariances.Count);
            }

            filters = Products.Multiply(MatrixFunction.Apply(mean, value => Math.Exp(-value / 2), scratch), filters, scratch).Copy();
        }

        return filters;
    }

    /// <param name="centred">A covariance as seen through the filters of <see cref="Centre"/>.</param>
    public static void Map(RowMatrix centred, Span<double> vector, Scratch scratch)
    {
        using var scope = scratch.Open();
        var logarithm = Logarithm(centred, scratch);
        for (int row = 0, next = 0; row < centred.Rows; row++)
        {
            for (var column = row; column < centred.Rows; column++)
            {
                vector[next++] = logarithm[row, column] * (column == row ? 1 : Math.Sqrt(2));
            }
        }
    }

    private static RowMatrix Logarithm(RowMatrix covariance, Scratch scratch)
    {
        var shrunk = scratch.Take(covariance.Rows, covariance.Rows);
        covariance.CopyTo(shrunk);
        var floor = Shrinkage * covariance.Trace() / covariance.Rows;
        for (var row = 0; row < shrunk.Rows; row++)
        {
            shrunk[row, row] += floor;
        }

        return MatrixFunction.Apply(shrunk, Math.Log, scratch);
    }
}

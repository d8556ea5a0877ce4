using MathNet.Numerics.LinearAlgebra;

namespace AoBci.Core.Signals;

/// <summary>The solutions of a symmetric eigenproblem, the largest first.</summary>
/// <param name="Vectors">[component, variable].</param>
internal sealed record Eigen(double[] Values, RowMatrix Vectors)
{
    /// <summary>A·v = λ·v, with vectors of unit length.</summary>
    public static Eigen Of(RowMatrix symmetric)
    {
        var size = symmetric.Rows;
        var eigen = new Eigen(new double[size], new RowMatrix(size, size));
        if (size == 0)
        {
            return eigen;
        }

        var ascending = Matrix<double>.Build.Dense(size, size, (row, column) => (symmetric[row, column] + symmetric[column, row]) / 2).Evd(Symmetricity.Symmetric);
        var columns = ascending.EigenVectors.AsColumnMajorArray();
        for (var component = 0; component < size; component++)
        {
            eigen.Values[component] = ascending.EigenValues[size - 1 - component].Real;
            columns.AsSpan((size - 1 - component) * size, size).CopyTo(eigen.Vectors[component]);
        }

        return eigen;
    }

    /// <summary>S·w = λ·Q·w with wᵀ·Q·w = 1, so that w maximises wᵀSw / wᵀQw. There are as many solutions as Q has rank.</summary>
    public static Eigen Of(RowMatrix s, RowMatrix q, Scratch scratch)
    {
        using var scope = scratch.Open();
        var whitener = Whitening.Of(q, scratch);
        var whitened = Of(Products.Through(whitener, s, scratch));
        return whitened with { Vectors = Products.Multiply(whitened.Vectors, whitener, scratch).Copy() };
    }

    /// <summary>The first <paramref name="count"/> vectors, or all if there are fewer.</summary>
    public RowMatrix Leading(int count) => Vectors.SliceRows(0, Math.Min(count, Vectors.Rows));
}

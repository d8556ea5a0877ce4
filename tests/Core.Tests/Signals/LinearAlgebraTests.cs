using AoBci.Core.Signals;
using MathNet.Numerics.LinearAlgebra;

namespace AoBci.Core.Tests.Signals;

public class LinearAlgebraTests
{
    private readonly Scratch _scratch = new();
    private readonly Random _random = new(1);

    [Fact]
    public void ProductsMatchMathNetWhateverOverhangsABlock()
    {
        int[] sizes = [1, 2, 3, 5, 7, 8, 9, 15, 16, 17, 33];
        foreach (var (rows, inner, columns) in from m in sizes from n in sizes from p in sizes select (m, n, p))
        {
            using var scope = _scratch.Open();
            RowMatrix a = Random(rows, inner), b = Random(inner, columns), c = Random(columns, inner);
            AssertClose(Dense(a) * Dense(b), Products.Multiply(a, b, _scratch));
            AssertClose(Dense(a) * Dense(c).Transpose(), Products.Cross(a, c, _scratch));
            AssertClose(Dense(a) * Dense(a).Transpose(), Products.Gram(a, _scratch));
        }
    }

    [Fact]
    public void WhiteningPassesOverFlatAndDependentVariables()
    {
        var signal = Random(6, 100);
        signal[0].Clear();
        signal[1].CopyTo(signal[3]);
        var covariance = Products.Gram(signal, _scratch);

        AssertClose(Matrix<double>.Build.DenseIdentity(4), Products.Through(Whitening.Of(covariance, _scratch), covariance, _scratch));
        AssertClose(Dense(covariance), Products.Gram(Products.Transpose(Whitening.Factor(covariance, _scratch), _scratch), _scratch));
    }

    [Fact]
    public void GeneralisedEigenvectorsDiagonaliseBothMatrices()
    {
        RowMatrix s = Products.Gram(Random(5, 20), _scratch), q = Products.Gram(Random(5, 20), _scratch);

        var (values, vectors) = Eigen.Of(s, q, _scratch);

        Assert.Equal(values.OrderDescending(), values);
        AssertClose(Matrix<double>.Build.DenseOfDiagonalArray(values), Products.Through(vectors, s, _scratch));
        AssertClose(Matrix<double>.Build.DenseIdentity(5), Products.Through(vectors, q, _scratch));
    }

    [Fact]
    public void TheLargestEigenvalueMatchesMathNetAtAnyRankAndWhenRepeated()
    {
        foreach (var (size, rank) in from size in Enumerable.Range(1, 14) from rank in Enumerable.Range(0, 16) select (size, rank))
        {
            var signal = Random(size, rank);
            var gram = Products.Gram(signal, _scratch);
            var identity = Products.Through(Whitening.Of(gram, _scratch), gram, _scratch);

            Assert.Equal(Eigen.Of(gram).Values[0], LargestEigenvalue.Of(gram), 1e-9);
            Assert.Equal(Math.Min(rank, 1), LargestEigenvalue.Of(identity), 1e-6);
        }
    }

    private static Matrix<double> Dense(RowMatrix matrix) => Matrix<double>.Build.Dense(matrix.Rows, matrix.Columns, (row, column) => matrix[row, column]);

    private static void AssertClose(Matrix<double> expected, RowMatrix actual) => Assert.InRange((expected - Dense(actual)).FrobeniusNorm(), 0, 1e-10);

    /// <summary>A slice of a larger matrix, so that reading past a row's end would show.</summary>
    private RowMatrix Random(int rows, int columns) =>
        new([.. Enumerable.Range(0, (rows + 1) * (columns + 3)).Select(_ => _random.NextDouble() - 0.5)], 2, rows, columns, columns + 3);
}

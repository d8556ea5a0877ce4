using System.Numerics.Tensors;
using AoBci.Core.Decoding.Spatial;
using AoBci.Core.Signals;
using MathNet.Numerics.Distributions;

namespace AoBci.Core.Tests.Decoding.Spatial;

public class SpatialTests
{
    private readonly Scratch _scratch = new();
    private readonly Random _random = new(9);

    [Fact]
    public void PatternsAndLogarithmsMatchSciPy()
    {
        var (first, second) = (Covariance(11), Covariance(11));
        var expected = Oracle.Run<Dictionary<string, double[][]>>("spatial.py", new { first = Rows(first), second = Rows(second), ridge = CommonSpatialPatterns.Ridge(11) });

        var filters = Rows(CommonSpatialPatterns.Filters(first, second, 4, _scratch));

        AssertClose(expected["filters"], [.. filters.Zip(expected["filters"], (found, wanted) => found.Select(weight => weight * Math.Sign(found[0] * wanted[0])).ToArray())]);
        AssertClose(expected["logarithm"], Rows(MatrixFunction.Apply(first, Math.Log, _scratch)));
    }

    [Fact]
    public void ThereAreNoMorePatternsThanTheRank()
    {
        var mixing = Noise(8, 5);

        var filters = CommonSpatialPatterns.Filters(Products.Through(mixing, Covariance(5), _scratch), Products.Through(mixing, Covariance(5), _scratch), 8, _scratch);

        Assert.Equal(5, filters.Rows);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(12, 1)]
    [InlineData(12, 0)]
    [InlineData(13, 40)]
    public void TheSquareOfTheEigenvaluesIsTheSquareOfTheMatrix(int size, int rank)
    {
        var matrix = Products.Gram(Noise(size, rank), _scratch);

        AssertClose(Rows(Products.Gram(matrix, _scratch)), Rows(MatrixFunction.Apply(matrix, value => value * value, _scratch)));
    }

    [Fact]
    public void CentredCovariancesHaveTangentVectorsThatSumToNearlyZero()
    {
        List<RowMatrix> covariances = [.. Enumerable.Range(0, 20).Select(_ => Covariance(4))];
        var filters = TangentSpace.Centre(CommonSpatialPatterns.Filters(covariances[0], covariances[1], 4, _scratch), covariances, _scratch);
        double[] vector = new double[TangentSpace.Dimension(4)], mean = [.. vector];

        foreach (var covariance in covariances)
        {
            TangentSpace.Map(Products.Through(filters, covariance, _scratch), vector, _scratch);
            TensorPrimitives.MultiplyAdd(vector, 1.0 / covariances.Count, mean, mean);
        }

        Assert.InRange(TensorPrimitives.Norm<double>(mean), 0, 0.05 * TensorPrimitives.Norm<double>(vector));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(3, 11)]
    [InlineData(13, 3)]
    public void TheBankGivesWhatOneFilterAtATimeGives(int first, int count)
    {
        SosFilter[] filters = [.. Enumerable.Range(1, 16).Select(signal => Butterworth.BandPass(1 + (signal % 5), new Band(signal, signal + 4), 160))];
        var (channels, weights) = (Noise(5, 203), Noise(16, 5));
        var expected = Products.Multiply(weights, channels, _scratch).SliceRows(first, count);
        for (var signal = 0; signal < count; signal++)
        {
            filters[first + signal].Start().Process(expected[signal]);
        }

        var covariance = Products.Gram(expected, _scratch);
        covariance.Scale(1.0 / channels.Columns);

        var signals = new FilterBank(filters).Run(channels, Products.Transpose(weights, _scratch), _scratch);

        AssertClose(Rows(expected), Rows(Products.Transpose(signals.SliceColumns(first, count), _scratch)));
        AssertClose(Rows(covariance), Rows(SecondMoments.Of(signals, first, count, _scratch)));
    }

    private static double[][] Rows(RowMatrix matrix) => [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix[row].ToArray())];

    private static void AssertClose(double[][] expected, double[][] found) =>
        Assert.Equal(expected.SelectMany(row => row), found.SelectMany(row => row), (wanted, value) => Math.Abs(wanted - value) < 1e-8);

    private RowMatrix Noise(int rows, int columns) => new([.. Normal.Samples(_random, 0, 1).Take(rows * columns)], 0, rows, columns, columns);

    private RowMatrix Covariance(int size) => Products.Gram(Noise(size, 3 * size), _scratch).Copy();
}

using System.Numerics.Tensors;

namespace AoBci.Core.Decoding.Classifiers;

/// <summary>Points stored feature by feature, so that a kernel against all of them is a few vector operations.</summary>
internal sealed class PointSet
{
    private readonly double[][] _byFeature;
    private readonly double[] _squaredNorms;

    /// <param name="points">[point][feature].</param>
    public PointSet(double[][] points)
    {
        Points = points;
        _byFeature = [.. Enumerable.Range(0, points[0].Length).Select(feature => points.Select(point => point[feature]).ToArray())];
        _squaredNorms = [.. points.Select(point => TensorPrimitives.SumOfSquares<double>(point))];
    }

    public double[][] Points { get; }

    /// <summary>k(<paramref name="point"/>, pⱼ) for each point pⱼ of the set.</summary>
    public void Compare(Kernel kernel, ReadOnlySpan<double> point, Span<double> values)
    {
        values = values[..Points.Length];
        values.Clear();
        for (var feature = 0; feature < point.Length; feature++)
        {
            TensorPrimitives.MultiplyAdd(_byFeature[feature], point[feature], values, values);
        }

        kernel.Apply(values, TensorPrimitives.SumOfSquares(point), _squaredNorms);
    }
}

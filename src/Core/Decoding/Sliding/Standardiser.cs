using System.Numerics.Tensors;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>x ↦ (x − offset) × scale, for each feature.</summary>
internal sealed record Standardiser(double[] Offsets, double[] Scales)
{
    public static Standardiser Identity(int features) => new(new double[features], [.. Enumerable.Repeat(1.0, features)]);

    /// <summary>To zero mean and unit variance over <paramref name="points"/>, [point][feature].</summary>
    public static Standardiser Of(IReadOnlyList<double[]> points)
    {
        double[][] columns = [.. points[0].Select((_, feature) => points.Select(point => point[feature]).ToArray())];
        return new([.. columns.Select(column => column.Average())], [.. columns.Select(column => TensorPrimitives.StdDev<double>(column) is > 1e-9 and var spread ? 1 / spread : 0)]);
    }

    public void Apply(Span<double> features)
    {
        TensorPrimitives.Subtract(features, Offsets, features);
        TensorPrimitives.Multiply(features, Scales, features);
    }
}

using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// The directions and variances of the response around one tone. A few trials cannot give them, but they change slowly with frequency,
/// so the covariances of all tones are pooled by their nearness.
/// </summary>
/// <param name="Directions">[direction, 2 × component], in pairs a quarter of a cycle apart.</param>
internal sealed record PooledResponse(RowMatrix Directions, double[] Variances)
{
    private const int MostDirections = 8;

    /// <summary>The share of an eigenvalue's excess that is kept even where chance could explain it, so that a weak response is not lost outright.</summary>
    private const double KeptExcess = 0.02;

    /// <summary>The mean of z·zᵀ over rows z and over every phase that they might have had, flattened to one row.</summary>
    public static RowMatrix Covariance(RowMatrix rows, Scratch scratch)
    {
        using var scope = scratch.Open();
        var half = rows.Columns / 2;
        var turned = scratch.Take(2 * rows.Rows, rows.Columns);
        for (var row = 0; row < rows.Rows; row++)
        {
            rows[row].CopyTo(turned[2 * row]);
            rows[row][half..].CopyTo(turned[(2 * row) + 1]);
            TensorPrimitives.Negate(rows[row][..half], turned[(2 * row) + 1][half..]);
        }

        var covariance = Products.Gram(Products.Transpose(turned, scratch), scratch).Copy();
        covariance.Scale(1.0 / Math.Max(1, turned.Rows));
        return covariance.Reshape(1, rows.Columns * rows.Columns);
    }

    /// <summary>
    /// The spiked covariance model (Baik and Silverstein 2006): with γ dimensions an observation, noise alone gives eigenvalues up to
    /// (1 + √γ)². For a larger one, λ, the response's variance along the estimated direction is √((λ − 1 − γ)² − 4γ).
    /// </summary>
    /// <param name="noiseAlong">The variance that is not response, given a direction and its eigenvalue.</param>
    public static PooledResponse Of(RowMatrix covariance, double dimensionsPerObservation, Func<RowMatrix, double, double> noiseAlong)
    {
        var (eigen, ratio) = (Eigen.Of(covariance), dimensionsPerObservation);
        var directions = eigen.Leading(MostDirections);
        return new(directions, [.. eigen.Values.Take(directions.Rows).Select((value, index) => value / noiseAlong(directions.SliceRows(index, 1), value)).Select(value =>
            (KeptExcess * Math.Max(0, value - 1)) + (value > Math.Pow(1 + Math.Sqrt(ratio), 2) ? Math.Sqrt(Math.Max(0, Math.Pow(value - 1 - ratio, 2) - (4 * ratio))) : 0))]);
    }

    /// <summary>The mean square of <paramref name="rows"/> along each direction.</summary>
    public double[] Powers(RowMatrix rows, Scratch scratch)
    {
        using var scope = scratch.Open();
        var along = Products.Cross(Directions, rows, scratch);
        return [.. Variances.Select((_, direction) => TensorPrimitives.SumOfSquares<double>(along[direction]) / Math.Max(1, rows.Rows))];
    }

    /// <summary>Writes Σ gain·(vᵀ·mean)·v over the directions v.</summary>
    public void Shrink(ReadOnlySpan<double> mean, ReadOnlySpan<double> gains, Span<double> shrunk)
    {
        shrunk.Clear();
        for (var direction = 0; direction < gains.Length; direction++)
        {
            TensorPrimitives.MultiplyAdd(Directions[direction], gains[direction] * TensorPrimitives.Dot(mean, Directions[direction]), shrunk, shrunk);
        }
    }
}

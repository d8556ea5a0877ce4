using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>What is expected of the coefficient z at one tone when its target is watched, in units of the noise.</summary>
/// <param name="Vectors">[vector, 2 × component]: the target's own mean, its neighbours' mean, then the directions of the phase-free response.</param>
/// <param name="Variances">Of the response along each of those directions.</param>
internal sealed record ToneResponse(RowMatrix Vectors, double[] Variances)
{
    public const int Means = 2;

    public static ToneResponse Read(BinaryReader reader, int components)
    {
        var variances = reader.ReadList(reader.ReadDouble);
        return new(reader.ReadMatrix(Means + variances.Length, 2 * components), variances);
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Variances, writer.Write);
        writer.WriteMatrix(Vectors);
    }

    /// <summary>
    /// Adds the log-likelihood ratios against noise of precision P. For a mean m, mᵀPz − mᵀPm / 2. For a direction v of variance s,
    /// ((vᵀPz)²·s / (1 + s·q) − log(1 + s·q)) / 2 with q = vᵀPv.
    /// </summary>
    /// <param name="weighted">P·z.</param>
    /// <param name="share">Of the full window that z covers; a steady response's power in z grows with it.</param>
    /// <param name="evidence">[<see cref="Evidence"/>, 1].</param>
    public void Weigh(ReadOnlySpan<double> weighted, RowMatrix precision, double share, RowMatrix evidence, Scratch scratch)
    {
        using var scope = scratch.Open();
        var seen = Products.Cross(Vectors.Reshape(2 * Vectors.Rows, precision.Rows), precision, scratch).Reshape(Vectors.Rows, Vectors.Columns);
        for (var row = 0; row < Vectors.Rows; row++)
        {
            var match = TensorPrimitives.Dot(weighted, Vectors[row]) * Math.Sqrt(share);
            var size = TensorPrimitives.Dot<double>(seen[row], Vectors[row]) * share;
            if (row < Means)
            {
                evidence[Evidence.Locked + row, 0] += match - (size / 2);
            }
            else
            {
                var variance = Variances[row - Means];
                evidence[Evidence.PhaseFree, 0] += ((match * match * variance / (1 + (variance * size))) - Math.Log(1 + (variance * size))) / 2;
            }
        }
    }
}

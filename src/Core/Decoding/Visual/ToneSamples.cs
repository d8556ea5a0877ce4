using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>The coefficients at one tone in the trials of its target, each with unit noise.</summary>
/// <param name="Rows">[trial, 2 × component].</param>
/// <param name="Scales">For each trial, the factor by which its row holds the response of a full window: √(weight × share of the window).</param>
internal sealed record ToneSamples(RowMatrix Rows, double[] Scales)
{
    public int Count => Rows.Rows;

    /// <summary>How many typical trials they are worth.</summary>
    public double Worth => Scales.Sum(scale => scale * scale);

    /// <summary>The least-squares mean times √<see cref="Worth"/>, [1, 2 × component], which also has unit noise.</summary>
    public RowMatrix ScaledMean()
    {
        var mean = new RowMatrix(1, Rows.Columns);
        var root = Math.Sqrt(Worth);
        for (var trial = 0; trial < Count; trial++)
        {
            TensorPrimitives.MultiplyAdd(Rows[trial], Scales[trial] / root, mean[0], mean[0]);
        }

        return mean;
    }

    /// <summary>The same through <paramref name="filters"/>, [new component, component].</summary>
    public ToneSamples Through(RowMatrix filters, Scratch scratch)
    {
        using var scope = scratch.Open();
        return this with { Rows = Products.Cross(Rows.Reshape(2 * Count, filters.Columns), filters, scratch).Copy().Reshape(Count, 2 * filters.Rows) };
    }
}

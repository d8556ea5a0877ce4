using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>Spatial filters W that all targets share, and each target's template M as seen through them.</summary>
/// <param name="filters">W, [filter, channel].</param>
/// <param name="templates">[target] of W·M, [filter, sample].</param>
internal sealed class Ensemble(RowMatrix filters, RowMatrix[] templates)
{
    private readonly double[] _energies = new double[templates.Length];
    private readonly RowMatrix[] _projections = new RowMatrix[templates.Length];
    private readonly Scratch _memory = new();
    private int _preparedSamples;

    public static Ensemble Of(RowMatrix filters, IEnumerable<TrialMoments> targets, Scratch scratch)
    {
        using var scope = scratch.Open();

        // Correlations depend on W only through WᵀW, so more filters than channels can be folded into as many as there are channels.
        var folded = filters.Rows > filters.Columns ? Whitening.Factor(Products.Gram(Products.Transpose(filters, scratch), scratch), scratch) : filters;
        return new(folded.Copy(), [.. targets.Select(target => Products.Multiply(folded, target.Mean, scratch).Copy().RoundForStorage())]);
    }

    public static Ensemble Read(BinaryReader reader, int channels, int targets, int samples)
    {
        var filters = reader.ReadMatrix(null, channels);
        return new(filters, reader.ReadList(() => reader.ReadMatrix(filters.Rows, samples), targets));
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteMatrix(filters);
        writer.WriteList(templates, writer.WriteMatrix);
    }

    /// <summary>
    /// Writes each target's corr(W·X, W·M), over all entries, for an X, [channel, sample], no longer than the templates.
    /// Given <paramref name="references"/>, both are followed in time by their projections on the target's references, as TDCA has it.
    /// </summary>
    public void Correlate(RowMatrix signal, RowMatrix[]? references, Span<double> correlations, Scratch scratch)
    {
        using var scope = scratch.Open();
        Prepare(signal.Columns, references);
        var filtered = Products.Multiply(filters, signal, scratch);
        filtered.CentreRows();
        var plainEnergy = filtered.Dot(filtered);
        for (var target = 0; target < templates.Length; target++)
        {
            var (product, energy) = (filtered.Dot(templates[target].SliceColumns(0, signal.Columns)), plainEnergy);
            if (references is not null)
            {
                var projection = Products.Cross(filtered, references[target], scratch);
                product += projection.Dot(_projections[target]);
                energy += projection.Dot(projection);
            }

            correlations[target] = energy * _energies[target] > 0 ? product / Math.Sqrt(energy * _energies[target]) : 0;
        }
    }

    private void Prepare(int samples, RowMatrix[]? references)
    {
        // Nothing else draws on this memory, so the projections outlive the scope.
        using var scope = _memory.Open();
        for (var target = 0; samples != _preparedSamples && target < templates.Length; target++)
        {
            var template = templates[target].SliceColumns(0, samples);
            _energies[target] = template.Dot(template);
            for (var row = 0; row < template.Rows; row++)
            {
                _energies[target] -= Math.Pow(TensorPrimitives.Sum<double>(template[row]), 2) / samples;
            }

            if (references is not null)
            {
                _projections[target] = Products.Cross(template, references[target], _memory);
                _energies[target] += _projections[target].Dot(_projections[target]);
            }
        }

        _preparedSamples = samples;
    }
}

using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>The weighted sum of one target's embedded trials. They may differ in length, so weights are totalled sample by sample.</summary>
internal sealed class TargetSum
{
    private readonly RowMatrix _scaled;
    private readonly double[] _inverseRootWeights;

    public TargetSum(IReadOnlyList<WeightedTrial> trials, int rows, int samples, Scratch scratch)
    {
        _scaled = new RowMatrix(rows, samples);
        var weights = new double[samples];
        foreach (var (window, _, weight) in trials)
        {
            using var scope = scratch.Open();
            _scaled.SliceColumns(0, window.Samples).Add(window.Embed(0, scratch), weight);
            TensorPrimitives.Add(weights.AsSpan(0, window.Samples), weight, weights.AsSpan(0, window.Samples));
        }

        _inverseRootWeights = [.. weights.Select(weight => weight > 0 ? 1 / Math.Sqrt(weight) : 0)];
        ScaleSamples(_scaled);
        int[] lengths = [.. trials.Select(trial => trial.Window.Samples).OrderDescending(), 0, 0];
        (CoveredSamples, RepeatedSamples) = (lengths[0], lengths[1]);
    }

    /// <summary>The mean times the root of its weight, [row, sample], whose noise is therefore as strong as one typical trial's.</summary>
    public RowMatrix Scaled => _scaled;

    /// <summary>How far at least one trial reaches.</summary>
    public int CoveredSamples { get; }

    /// <summary>How far at least two do. Only there can the mean be told from the noise.</summary>
    public int RepeatedSamples { get; }

    /// <summary>Divides in place by the root of each sample's weight, which turns <see cref="Scaled"/> into the mean.</summary>
    public void ScaleSamples(RowMatrix signal)
    {
        for (var row = 0; row < signal.Rows; row++)
        {
            TensorPrimitives.Multiply(signal[row], _inverseRootWeights, signal[row]);
        }
    }
}

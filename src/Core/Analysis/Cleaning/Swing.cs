using System.Numerics.Tensors;

namespace AoBci.Core.Analysis.Cleaning;

internal static class Swing
{
    /// <summary>Peak to peak; NaN if a sample is missing.</summary>
    public static float Of(ReadOnlySpan<float> samples) => TensorPrimitives.Max(samples) - TensorPrimitives.Min(samples);
}

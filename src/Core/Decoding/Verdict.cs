using System.Numerics.Tensors;

namespace AoBci.Core.Decoding;

/// <summary>What a decoder made of one window.</summary>
/// <param name="Target">The position of the chosen target or class; null for no decision.</param>
/// <param name="Scores">One finite score for each target, higher for more likely; empty for no decision.</param>
/// <param name="Reason">Why there is no decision, in words for a clinician.</param>
internal sealed record Verdict(int? Target, IReadOnlyList<double> Scores, string? Reason = null)
{
    /// <summary>The probability that <see cref="Target"/> is right; null from a decoder that does not estimate it.</summary>
    public double? Confidence { get; init; }

    internal static Verdict NoSignal { get; } = None("The window holds no signal on the channels that the decoder uses.");

    public static Verdict None(string reason) => new(null, [], reason);

    /// <summary>The target with the highest score, the first among equals.</summary>
    internal static Verdict Best(double[] scores, double? confidence = null) => TensorPrimitives.IsFiniteAll<double>(scores) && scores.AsSpan().ContainsAnyExcept(0.0)
        ? new(TensorPrimitives.IndexOfMax<double>(scores), scores) { Confidence = confidence }
        : NoSignal;

    internal static Verdict OtherChannels(Epoch epoch, int learned) =>
        None($"The window has {epoch.Microvolts.Length} channels, but the decoder learned from {learned}.");
}

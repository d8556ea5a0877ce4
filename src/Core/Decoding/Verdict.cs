namespace AoBci.Core.Decoding;

/// <summary>What a decoder made of one window.</summary>
/// <param name="Target">The position of the chosen target or class; null for no decision.</param>
/// <param name="Scores">One finite score for each target, higher for more likely; empty for no decision.</param>
/// <param name="Reason">Why there is no decision, in words for a clinician.</param>
public sealed record Verdict(int? Target, IReadOnlyList<double> Scores, string? Reason = null)
{
    public static Verdict None(string reason) => new(null, [], reason);
}

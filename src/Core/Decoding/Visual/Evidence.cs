namespace AoBci.Core.Decoding.Visual;

/// <summary>The kinds of evidence that <c>auto</c> weighs, as the rows of a matrix [kind, target]. All but the first are log-likelihood ratios.</summary>
internal static class Evidence
{
    /// <summary>Power at the target's tones, in any direction.</summary>
    public const int Untrained = 0;

    /// <summary>Power at the target's tones in the learned directions, at any phase.</summary>
    public const int PhaseFree = 1;

    /// <summary>The match with the target's own mean response at its tones.</summary>
    public const int Locked = 2;

    /// <summary>The match with the mean response of the targets near it in frequency.</summary>
    public const int Neighbours = 3;

    /// <summary>The match with the rest of its mean response: transients, sidebands and other tones that were not listed.</summary>
    public const int Remainder = 4;

    public const int Kinds = 5;

    /// <summary>The weight of untrained evidence while there is no other.</summary>
    public const double UntrainedWeight = 0.7;

    /// <summary>The weights to assume before any trial has tested them. They overlap, so each is well below the 1 that it would deserve alone.</summary>
    public static ReadOnlySpan<double> PriorWeights => [0.35, 0.5, 0.25, 0.2, 0.25];
}

using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// Canonical correlation analysis (Lin et al. 2006) between centred EEG X, [channel, sample], and orthonormal references R, [wave, sample]:
/// ρ = max over w, v of corr(wᵀX, vᵀR), which is the largest singular value of (XXᵀ)^−½·X·Rᵀ.
/// </summary>
internal static class Cca
{
    /// <summary>Writes ρ² for each target's references to <paramref name="squares"/>.</summary>
    public static void SquaredCorrelations(RowMatrix signal, ReadOnlySpan<RowMatrix> references, Span<double> squares, Scratch scratch)
    {
        using var scope = scratch.Open();
        var whitener = Whitening.Of(Products.Gram(signal, scratch), scratch);
        for (var target = 0; target < references.Length; target++)
        {
            var overlap = Products.Cross(Products.Cross(references[target], signal, scratch), whitener, scratch);
            squares[target] = Math.Clamp(LargestEigenvalue.Of(Products.Gram(overlap, scratch)), 0, 1);
        }
    }

    /// <summary>The best w, [1, channel], for a target's trials laid end to end.</summary>
    public static RowMatrix Filter(TrialMoments trials, RowMatrix references, Scratch scratch)
    {
        using var scope = scratch.Open();
        return Eigen.Of(Products.Gram(Products.Cross(trials.Mean, references, scratch), scratch), trials.Power, scratch).Leading(1);
    }
}

using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>Task-related component analysis (Tanaka et al. 2013; Nakanishi et al. 2018).</summary>
internal static class Trca
{
    /// <summary>
    /// The filters w, [component, channel], that maximise wᵀSw / wᵀQw, with S = Σ_{i≠j} Xᵢ·Xⱼᵀ and Q = Σ Xᵢ·Xᵢᵀ over n trials.
    /// Both are divided by n, which makes S = n·M·Mᵀ − Q for the mean M: one product instead of n².
    /// </summary>
    public static Eigen Components(TrialMoments trials, Scratch scratch)
    {
        using var scope = scratch.Open();
        var between = Products.Gram(trials.Mean, scratch);
        between.Scale(trials.Count);
        between.Add(trials.Power, -1);
        return Eigen.Of(between, trials.Power, scratch);
    }
}

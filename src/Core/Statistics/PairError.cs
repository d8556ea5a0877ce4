namespace AoBci.Core.Statistics;

/// <summary>What a pair's difference is tested against.</summary>
internal enum PairError
{
    /// <summary>The error of the whole ANOVA, as in Zhang et al. 2021. It trusts that all differences vary alike.</summary>
    Pooled,

    /// <summary>The pair's own differences.</summary>
    Paired,
}

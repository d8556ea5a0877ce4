namespace AoBci.Core.Analysis.Reports;

/// <summary>Every decision of the cleaning, for a reviewer to check and overrule. Times count from the first EEG sample, gaps included.</summary>
internal sealed record Review
{
    public IReadOnlyList<ReviewedChannel> Channels { get; init; } = [];

    public IReadOnlyList<ReviewedTrial> Trials { get; init; } = [];

    public IReadOnlyList<ReviewedComponent> Components { get; init; } = [];

    public IReadOnlyList<ReviewedOnset> Onsets { get; init; } = [];
}

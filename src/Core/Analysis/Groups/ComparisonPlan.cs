using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Groups;

/// <param name="Measure">A measure's id.</param>
internal sealed record ComparisonPlan(string Measure, Contrast Contrast)
{
    public Observed Unit { get; init; } = Observed.People;

    public PairError PairError { get; init; } = PairError.Pooled;

    /// <summary>Where conditions are not what is compared: the one to take, or null for the whole session.</summary>
    public string? Condition { get; init; }

    /// <summary>The codes of the participants in group B. All others are in group A.</summary>
    public IReadOnlyCollection<string> SecondGroup { get; init; } = [];

    /// <summary>The id of the curves to average.</summary>
    public string? Curve { get; init; }

    /// <summary>The id of a measure to correlate with.</summary>
    public string? Against { get; init; }
}

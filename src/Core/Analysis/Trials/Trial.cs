using AoBci.Core.Protocols;

namespace AoBci.Core.Analysis.Trials;

/// <summary>One trial as it was really run. Its spans count from its onset.</summary>
/// <param name="Condition">Null where the protocol names none.</param>
/// <param name="Parts">At least one, in order of time.</param>
/// <param name="Site">The electrode over the motor cortex that it should engage.</param>
internal sealed record Trial(int Number, int Block, int Target, string TargetName, string? Condition, double OnsetSeconds, TrialSpan Baseline, IReadOnlyList<Part> Parts, string Site)
{
    public Steady? Steady { get; init; }

    /// <summary>The targets that a visual decoder could choose among.</summary>
    public IReadOnlyList<int> Offered { get; init; } = [];

    /// <summary>When each of its phases began.</summary>
    public IReadOnlyDictionary<PhaseKind, TrialSpan> Phases { get; init; } = new Dictionary<PhaseKind, TrialSpan>();

    /// <summary>Whether its onset is itself that of a movement.</summary>
    public bool StartsWithMovement { get; init; }

    public bool CutShort { get; init; }

    public TrialSpan Whole => new(Baseline.FromSeconds, Parts[^1].Span.ToSeconds);

    public Part? PartCalled(string name) => Parts.FirstOrDefault(part => part.Name == name);
}

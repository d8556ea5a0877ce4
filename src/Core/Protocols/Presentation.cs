namespace AoBci.Core.Protocols;

public sealed record Presentation
{
    /// <summary>The phases of every trial, in order.</summary>
    public required IReadOnlyList<Phase> Phases { get; init; }

    /// <summary>The side of each stimulus's square, as a share of the screen's height.</summary>
    public double StimulusSize { get; init; } = 0.44;

    /// <summary>How long the instruction stands before the first trial and after a pause.</summary>
    public double ReadySeconds { get; init; } = 4;

    public double BreakSeconds { get; init; } = 15;

    public Wording Wording { get; init; } = new();
}

using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

public sealed record Presentation
{
    /// <summary>The phases of a trial, in order, unless its block has its own.</summary>
    public required IReadOnlyList<Phase> Phases { get; init; }

    /// <summary>The side of each stimulus's square, as a share of the screen's height.</summary>
    public double StimulusSize { get; init; } = 0.44;

    /// <summary>How long the instruction stands before the first trial and after a pause.</summary>
    public double ReadySeconds { get; init; } = 4;

    public double BreakSeconds { get; init; } = 15;

    /// <summary>Moves everything toward one side, for neglect: at -1 into the left half of the screen, at 1 into the right.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Shift { get; init; }

    public Wording Wording { get; init; } = new();

    /// <summary>Null for the English words.</summary>
    public GameWording? GameWording { get; init; }
}

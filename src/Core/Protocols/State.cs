using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

/// <summary>A part of every trial on our own screen, which a sliding decoder tells from the other parts.</summary>
public sealed record State
{
    public required string Marker { get; init; }

    public string? Label { get; init; }

    /// <summary>The phase from whose first frame its span is counted.</summary>
    public required PhaseKind Phase { get; init; }

    /// <summary>Null for the plan's own.</summary>
    public TrialSpan? Span { get; init; }

    /// <summary>Counts the span from the first EMG onset within the phase instead.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool FromEmgOnset { get; init; }

    /// <summary>Whether feedback, the game and triggers answer to this state. Exactly one does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Rewarded { get; init; }
}

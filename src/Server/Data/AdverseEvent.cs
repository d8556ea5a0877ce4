using AoBci.Web.Clinical;

namespace AoBci.Server.Data;

internal sealed class AdverseEvent : Versioned
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    [Unaudited]
    public required Guid ParticipantId { get; init; }

    public Participant Participant { get; init; } = null!;

    public Guid? SessionId { get; init; }

    public SessionRecord? Session { get; init; }

    public required DateOnly On { get; init; }

    [Unaudited(Named = true)]
    public required string Description { get; init; }

    public required Severity Severity { get; init; }

    public required Relation Relation { get; init; }

    public required bool Serious { get; init; }

    [Unaudited]
    public required string Author { get; init; }

    public DateOnly? ResolvedOn { get; set; }

    /// <summary>Null for an event that was reported before this was asked.</summary>
    public YesNo? Seizure { get; set; }

    /// <summary>A serious event stops all the participant's sessions until a supervisor clears it.</summary>
    public bool HoldsSessions { get; set; }

    /// <summary>Who lifted the hold, when and why.</summary>
    public string? Clearance { get; set; }
}

namespace AoBci.Web.Clinical;

/// <param name="Seizure">Null for an event that was reported before this was asked.</param>
/// <param name="Clearance">Who lifted its hold, when and why.</param>
internal sealed record AdverseEventSummary(
    Guid Id,
    int Version,
    Guid ParticipantId,
    string ParticipantCode,
    Guid? SessionId,
    DateOnly On,
    string Description,
    Severity Severity,
    Relation Relation,
    bool Serious,
    DateOnly? ResolvedOn,
    string Author,
    YesNo? Seizure,
    bool HoldsSessions,
    string? Clearance);

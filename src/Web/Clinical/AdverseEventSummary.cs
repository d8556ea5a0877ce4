namespace AoBci.Web.Clinical;

internal sealed record AdverseEventSummary(
    Guid Id, int Version, Guid ParticipantId, string ParticipantCode, Guid? SessionId, DateOnly On, string Description, Severity Severity, Relation Relation, bool Serious, DateOnly? ResolvedOn, string Author);

namespace AoBci.Web.Visits;

/// <param name="ProtocolId">Null for a visit with no session.</param>
/// <param name="SessionId">Its latest.</param>
internal sealed record VisitSummary(
    Guid Id, int Version, Guid ParticipantId, string ParticipantCode, bool Simulated, string Site, string Name, DateOnly DueOn, int WindowDays, VisitState State,
    Guid? ProtocolId, string? ProtocolTitle, Guid? SessionId);

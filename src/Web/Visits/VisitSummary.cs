using AoBci.Web.Design;

namespace AoBci.Web.Visits;

/// <param name="ProtocolId">Null for a visit with no session.</param>
/// <param name="SessionId">Its latest.</param>
internal sealed record VisitSummary(
    Guid Id, int Version, Guid ParticipantId, string ParticipantCode, bool Simulated, string Site, string Name, DateOnly DueOn, int WindowDays, VisitState State,
    Guid? ProtocolId, string? ProtocolTitle, Guid? SessionId)
{
    public DateTime? DoneAt { get; init; }

    public string? TimeZone { get; init; }

    /// <summary>The day at its site on which it really took place.</summary>
    public DateOnly? DoneOn => DoneAt is { } at ? SiteClock.DayOf(at, TimeZone) : null;

    public int Deviations { get; init; }

    /// <summary>Whether its participant is.</summary>
    public bool OnHold { get; init; }
}

using AoBci.Core.Messages;
using AoBci.Server.Data;

namespace AoBci.Server.Admissions;

/// <summary>A session whose admission is in question.</summary>
/// <param name="Participant">With their study and site.</param>
/// <param name="StartsAt">When it begins, or began.</param>
internal sealed record AdmissionRequest(
    AdmissionRoute Route,
    Participant Participant,
    ProtocolVersion Protocol,
    DateTime StartsAt)
{
    /// <summary>Null for a session that has no record yet.</summary>
    public Guid? SessionId { get; init; }

    /// <summary>Null outside a study's plan.</summary>
    public Visit? Visit { get; init; }

    public Station? Station { get; init; }

    /// <summary>The kind of each stream that it records.</summary>
    public IReadOnlyList<SourceKind> Sources { get; init; } = [];

    /// <summary>Known only for a recording that is imported, or a session that has ended.</summary>
    public double DurationSeconds { get; init; }

    public string TimeZone => Participant.Centre?.Site.TimeZone ?? TimeZoneInfo.Local.Id;

    /// <summary>
    /// Whether it has taken place already, so that only what was so at that time can be held against it.
    /// </summary>
    public bool IsPast => Route is AdmissionRoute.Adopt or AdmissionRoute.Import;

    /// <param name="session">With its protocol, visit and station, and its participant's study and site.</param>
    public static AdmissionRequest For(AdmissionRoute route, SessionRecord session) =>
        new(route, session.Participant, session.Protocol, session.StartedAt)
        {
            SessionId = session.Id,
            Visit = session.Visit,
            Station = session.Station,
            Sources = [session.Source],
        };
}

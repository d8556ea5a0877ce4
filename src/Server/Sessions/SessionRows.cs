using AoBci.Server.Data;
using AoBci.Web.Sessions;

namespace AoBci.Server.Sessions;

internal static class SessionRows
{
    public static IQueryable<SessionSummary> Summaries(this IQueryable<SessionRecord> sessions) => sessions.Select(session => new SessionSummary
    {
        Id = session.Id,
        ParticipantId = session.ParticipantId,
        ParticipantCode = session.Participant.Code,
        StationId = session.StationId,
        StationName = session.Station.Name,
        ProtocolTitle = session.Protocol.Title,
        ProtocolVersion = session.Protocol.Version,
        Source = session.Source,
        Status = session.Status,
        StartedAt = session.StartedAt,
        DurationSeconds = session.DurationSeconds,
        TrialsRun = session.TrialsRun,
        Gold = session.Gold,
        Trials = session.Trials,
        Correct = session.Correct,
        Sha256 = session.Sha256,
        Site = session.Participant.Centre!.Site.Name,
        TimeZone = session.Participant.Centre.Site.TimeZone,
        Visit = session.Visit!.Name,
        Review = session.Review,
    });
}

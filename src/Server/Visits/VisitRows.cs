using AoBci.Server.Data;
using AoBci.Web.Visits;

namespace AoBci.Server.Visits;

internal static class VisitRows
{
    public static IQueryable<VisitSummary> Summaries(this IQueryable<Visit> visits, Database database, DateTime now) =>
        visits.Select(visit => new VisitSummary(
            visit.Id,
            visit.Version,
            visit.ParticipantId,
            visit.Participant.Code,
            visit.Participant.Simulated,
            visit.Participant.Centre!.Site.Name,
            visit.Name,
            visit.DueOn,
            visit.WindowDays,
            visit.DoneAt != null ? VisitState.Done
                : visit.Participant.WithdrawnOn != null ? VisitState.Cancelled
                : visit.ClosesAt <= now ? VisitState.Missed
                : visit.OpensAt <= now ? VisitState.Due
                : VisitState.Planned,
            visit.ProtocolId,
            visit.Protocol!.Title,
            visit.Sessions
                .OrderByDescending(session => session.StartedAt)
                .Select(session => (Guid?)session.Id)
                .FirstOrDefault())
        {
            DoneAt = visit.DoneAt,
            TimeZone = visit.Participant.Centre.Site.TimeZone,
            Deviations = database.Deviations.Count(deviation => deviation.VisitId == visit.Id),
            OnHold = visit.Participant.AdverseEvents.Any(happened => happened.HoldsSessions),
        });
}

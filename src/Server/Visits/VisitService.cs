using AoBci.Core;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Web.Access;
using AoBci.Web.Design;
using AoBci.Web.Visits;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Visits;

internal sealed class VisitService(Guard guard) : IVisits
{
    public async Task<Slice<VisitSummary>> ListAsync(VisitQuery query, int skip, int take)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var (visits, now) = (work.Visits, work.Now);
        visits = query.ParticipantId is null ? visits : visits.Where(visit => visit.ParticipantId == query.ParticipantId);
        visits = query.StudyId is null ? visits : visits.Where(visit => visit.Participant.Centre!.StudyId == query.StudyId);
        var pending = visits.Where(visit => visit.DoneAt == null && visit.Participant.WithdrawnOn == null);
        var chosen = query.State switch
        {
            VisitState.Due => pending.Where(visit => visit.OpensAt <= now && visit.ClosesAt > now).OrderBy(visit => visit.OpensAt),
            VisitState.Missed => pending.Where(visit => visit.ClosesAt <= now).OrderByDescending(visit => visit.OpensAt),
            VisitState.Planned => pending.Where(visit => visit.OpensAt > now).OrderBy(visit => visit.OpensAt),
            VisitState.Done => visits.Where(visit => visit.DoneAt != null).OrderByDescending(visit => visit.DoneAt),
            VisitState.Cancelled => visits.Where(visit => visit.DoneAt == null && visit.Participant.WithdrawnOn != null).OrderBy(visit => visit.OpensAt),
            _ => visits.OrderBy(visit => visit.OpensAt),
        };
        return await chosen.ThenBy(visit => visit.Id).SliceAsync(skip, take, rows => rows.Select(visit => new VisitSummary(
            visit.Id, visit.Version, visit.ParticipantId, visit.Participant.Code, visit.Participant.Simulated, visit.Participant.Centre!.Site.Name, visit.Name, visit.DueOn, visit.WindowDays,
            visit.DoneAt != null ? VisitState.Done : visit.Participant.WithdrawnOn != null ? VisitState.Cancelled : visit.ClosesAt <= now ? VisitState.Missed : visit.OpensAt <= now ? VisitState.Due : VisitState.Planned,
            visit.ProtocolId, visit.Protocol!.Title, visit.Sessions.OrderByDescending(session => session.StartedAt).Select(session => (Guid?)session.Id).FirstOrDefault())));
    }

    public async Task MoveAsync(Guid id, int version, DateOnly? day, string reason)
    {
        await using var work = await guard.WriteAsync(Deed.ManageParticipants);
        var visit = await PendingAsync(work, id, version);
        var today = work.TodayOf(visit.Participant);
        visit.On(day is { } chosen && chosen >= today && chosen <= today.AddYears(10) ? chosen : throw new InputException("Move it to today or a later day."), visit.Participant.Centre!.Site.TimeZone);
        await work.CommitAsync($"Moved the visit {visit.Name}", AuditSubject.Of(visit.Participant), UserText.Reason(reason));
    }

    public async Task MarkDoneAsync(Guid id, int version, string reason)
    {
        await using var work = await guard.WriteAsync(Deed.RecordFindings);
        var visit = await PendingAsync(work, id, version);
        visit.DoneAt = work.Now;
        await work.CommitAsync($"Marked the visit {visit.Name} as done", AuditSubject.Of(visit.Participant), UserText.Reason(reason, required: visit.ProtocolId is not null));
    }

    private static async Task<Visit> PendingAsync(Work work, Guid id, int version)
    {
        var visit = await work.Visits.Include(row => row.Participant.Centre!.Site).SingleOrDefaultAsync(row => row.Id == id) ?? throw Work.Hidden("visit");
        visit.Supersede(version);
        return visit is { DoneAt: null, Participant.WithdrawnOn: null } ? visit : throw new InputException("This visit is done, or its participant has withdrawn.");
    }
}

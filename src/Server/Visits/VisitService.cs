using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Access;
using AoBci.Server.Admissions;
using AoBci.Server.Data;
using AoBci.Server.Uplink;
using AoBci.Web.Access;
using AoBci.Web.Design;
using AoBci.Web.Visits;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Visits;

internal sealed class VisitService(Guard guard, StationLinks links) : IVisits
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
        return await chosen
            .ThenBy(visit => visit.Position)
            .ThenBy(visit => visit.Id)
            .SliceAsync(skip, take, rows => rows.Summaries(work.Database, now));
    }

    public async Task MoveAsync(Guid id, int version, DateOnly? day, string reason)
    {
        await using var work = await guard.WriteAsync(Deed.ManageParticipants);
        var visit = await PendingAsync(work, id, version);
        var today = work.TodayOf(visit.Participant);
        if (day is not { } chosen || chosen < today || chosen > today.AddYears(10))
        {
            throw new InputException("Move it to today or a later day.");
        }

        // A move out of the window takes the window along, so this is the last chance to record that it was left.
        var why = UserText.Reason(reason);
        var zone = visit.Participant.Centre!.Site.TimeZone;
        if (VisitRules.WindowViolation(visit, SiteClock.StartOf(chosen, zone), zone) is { } violation)
        {
            var moved = violation with { Description = $"{violation.Description} It was moved to that day." };
            new DeviationLog(work.Database, work.Now, work.Who).Add(visit, [moved], why);
        }
        else
        {
            // The window keeps its end, or a few small moves would take the visit anywhere with no deviation.
            visit.WindowDays -= chosen.DayNumber - visit.DueOn.DayNumber;
        }

        visit.On(chosen, zone);
        await work.CommitAsync($"Moved the visit {visit.Name}", AuditSubject.Of(visit.Participant), why);
    }

    public async Task MarkDoneAsync(Guid id, int version, DateOnly? day, string reason)
    {
        await using var work = await guard.WriteAsync(Deed.RecordFindings);
        var visit = await PendingAsync(work, id, version);
        var sessions = await OtherSession.ListAsync(work.Database, visit.ParticipantId);
        var own = sessions.FindAll(session => session.VisitId == id && session.Source != SourceKind.Replay);
        if (own.Exists(session => OverlapRule.MayBeRunning(session, links)))
        {
            throw new InputException("A session of this visit is running. Stop it first.");
        }

        var why = UserText.Reason(reason, required: visit.ProtocolId is not null);

        // A session was checked against the schedule when it began. An attempt that ran no trial was not the visit.
        var last = own.FindLast(session => session.IsTreatment);
        visit.DoneAt = last?.EndedAt ?? await HoldWithoutSessionAsync(work, visit, sessions, day, why);
        await work.CommitAsync($"Marked the visit {visit.Name} as done", AuditSubject.Of(visit.Participant), why);
    }

    /// <returns>When the visit was held.</returns>
    private static async Task<DateTime> HoldWithoutSessionAsync(
        Work work,
        Visit visit,
        List<OtherSession> sessions,
        DateOnly? day,
        string reason)
    {
        var zone = visit.Participant.Centre!.Site.TimeZone;
        var today = work.TodayOf(visit.Participant);
        var heldOn = UserText.PastDay(day ?? today, today, "the visit");

        // Only its day is known, and it may have been entered after that day's session.
        // So it counts from the day's start.
        var heldAt = SiteClock.StartOf(heldOn, zone);
        var visits = await work.Database.Visits.Where(row => row.ParticipantId == visit.ParticipantId).ToListAsync();
        var violations = VisitRules.Check(visit, visits, sessions, heldAt, zone).ToList();
        if (violations.Count > 0)
        {
            var why = DeviationLog.RequireReason(violations, reason);
            new DeviationLog(work.Database, work.Now, work.Who).Add(visit, violations, why);
        }

        return heldOn == today ? work.Now : heldAt.AddHours(12);
    }

    private static async Task<Visit> PendingAsync(Work work, Guid id, int version)
    {
        var visit = await work.Visits.Include(row => row.Participant.Centre!.Site).SingleOrDefaultAsync(row => row.Id == id) ?? throw Work.Hidden("visit");
        visit.Supersede(version);
        return visit is { DoneAt: null, Participant.WithdrawnOn: null } ? visit : throw new InputException("This visit is done, or its participant has withdrawn.");
    }
}

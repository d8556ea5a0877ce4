using System.Linq.Expressions;
using AoBci.Core;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Server.Participants;
using AoBci.Web.Access;
using AoBci.Web.Clinical;
using AoBci.Web.Design;
using AoBci.Web.Sessions;
using AoBci.Web.Supervision;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Clinical;

internal sealed class ClinicalService(Guard guard) : IClinicalRecords
{
    private static readonly Expression<Func<AdverseEvent, AdverseEventSummary>> Summary = row => new AdverseEventSummary(
        row.Id,
        row.Version,
        row.ParticipantId,
        row.Participant.Code,
        row.SessionId,
        row.On,
        row.Description,
        row.Severity,
        row.Relation,
        row.Serious,
        row.ResolvedOn,
        row.Author,
        row.Seizure,
        row.HoldsSessions,
        row.Clearance);

    public async Task<IReadOnlyList<NoteLine>> NotesAsync(Guid sessionId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        await work.SessionAsync(sessionId);
        return await work.Database.Notes.Where(note => note.SessionId == sessionId).OrderBy(note => note.At).Select(note => new NoteLine(note.At, note.Seconds, note.Author, note.Heading, note.Text)).ToListAsync();
    }

    public async Task AddNoteAsync(Guid sessionId, string text)
    {
        await using var work = await guard.WriteAsync(Deed.RecordFindings);
        var session = await work.UnsignedSessionAsync(sessionId);
        work.Database.Add(new Note
        {
            SessionId = sessionId,
            At = work.Now,
            Seconds = session.Status == SessionStatus.Running ? Math.Round((work.Now - session.StartedAt).TotalSeconds) : null,
            Author = work.Who,
            Text = UserText.Prose(text, "the note some words"),
        });
        await work.CommitAsync("Wrote a note", AuditSubject.Of(session.Participant));
    }

    public async Task<IReadOnlyList<AdverseEventSummary>> EventsAsync(Guid? participantId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var (visible, own) = (work.Participants, participantId is { } id ? (await work.ParticipantAsync(id)).Id : (Guid?)null);
        return await work.Database.AdverseEvents.Where(row => own == null ? row.ResolvedOn == null && visible.Any(participant => participant.Id == row.ParticipantId) : row.ParticipantId == own)
            .OrderByDescending(row => row.Serious).ThenByDescending(row => row.On).Take(Slices.Largest)
            .Select(Summary)
            .ToListAsync();
    }

    public async Task ReportEventAsync(Guid participantId, Guid? sessionId, EventReport report)
    {
        await using var work = await guard.WriteAsync(Deed.RecordFindings);
        var participant = await work.ParticipantAsync(participantId);
        if (sessionId is { } id)
        {
            var session = await work.UnsignedSessionAsync(id);
            session.Concerns |= session.ParticipantId == participantId ? Concerns.AdverseEvent : throw Work.Hidden("session");
        }

        work.Database.Add(new AdverseEvent
        {
            ParticipantId = participantId,
            SessionId = sessionId,
            Description = UserText.Prose(report.Description, "a description of what happened"),
            On = UserText.PastDay(report.On ?? work.TodayOf(participant), work.TodayOf(participant), "the event"),
            Severity = report.Severity ?? throw new InputException("Say how severe it was."),
            Relation = report.Relation ?? throw new InputException("Say whether it may be related to the intervention."),
            Serious = report.Serious,
            Seizure = report.Seizure ?? throw new InputException("Say whether it was a seizure."),
            HoldsSessions = report.Serious,
            Author = work.Who,
        });
        if (report.Seizure == YesNo.Yes)
        {
            participant.VoidScreening();
        }

        await work.CommitAsync("Reported an adverse event", AuditSubject.Of(participant));
    }

    public async Task<Holds> HoldsAsync()
    {
        await using var work = await guard.ReadAsync(Deed.SignIn);
        var holding =
            work.Database.AdverseEvents.Where(row => row.HoldsSessions && row.Participant.WithdrawnOn == null);
        if (!work.Rights.Viewer.May(Deed.SeeRecords))
        {
            return new Holds(await holding.Select(row => row.ParticipantId).Distinct().CountAsync(), []);
        }

        var visible = work.Participants;
        var events = await holding
            .Where(row => visible.Any(participant => participant.Id == row.ParticipantId))
            .OrderBy(row => row.On)
            .Select(Summary)
            .ToListAsync();
        return new Holds(events.DistinctBy(happened => happened.ParticipantId).Count(), events);
    }

    public async Task ClearHoldAsync(Guid eventId, int version, YesNo? seizure, string reason)
    {
        await using var work = await guard.WriteAsync(Deed.Supervise);
        var happened = await work.Database.AdverseEvents.FindAsync(eventId) ?? throw Work.Hidden("participant");
        var participant = await work.ParticipantAsync(happened.ParticipantId);
        happened.Supersede(version);
        if (!happened.HoldsSessions)
        {
            throw new InputException("This event holds no sessions.");
        }

        if (happened.Seizure is null)
        {
            happened.Seizure = seizure ?? throw new InputException("Say whether it was a seizure.");
            if (seizure == YesNo.Yes)
            {
                participant.VoidScreening();
            }
        }

        var why = UserText.Reason(reason);
        happened.HoldsSessions = false;
        happened.Clearance = $"{work.Who}, {Words.Day(work.TodayOf(participant))}: {why}";
        await work.CommitAsync("Cleared a hold", AuditSubject.Of(participant), why);
    }

    public async Task ResolveEventAsync(Guid eventId, int version, DateOnly? on)
    {
        await using var work = await guard.WriteAsync(Deed.RecordFindings);
        var happened = await work.Database.AdverseEvents.FindAsync(eventId) ?? throw Work.Hidden("participant");
        var participant = await work.ParticipantAsync(happened.ParticipantId);
        happened.Supersede(version);
        happened.ResolvedOn = UserText.PastDay(on, work.TodayOf(participant), "its end") is var day && day >= happened.On ? day : throw new InputException("It cannot have ended before it began. Check the date.");
        await work.CommitAsync("Resolved an adverse event", AuditSubject.Of(participant));
    }

    public async Task<IReadOnlyList<Score>> ScoresAsync(Guid participantId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        await work.ParticipantAsync(participantId);
        return await work.Database.Scores.Where(row => row.ParticipantId == participantId).OrderBy(row => row.On).Select(row => new Score(row.Id, row.Version, row.Scale, row.On, row.Entry)).ToListAsync();
    }

    public async Task AddScoreAsync(Guid participantId, string scale, DateOnly? on, string entry)
    {
        await using var work = await guard.WriteAsync(Deed.RecordFindings);
        var (participant, known) = (await work.ParticipantAsync(participantId), Scale.Find(scale));
        work.Database.Add(new OutcomeScore { ParticipantId = participantId, Scale = known.Id, On = UserText.PastDay(on, work.TodayOf(participant), "the assessment"), Entry = known.Check(entry) });
        await work.CommitAsync($"Scored {known.Name}", AuditSubject.Of(participant), taken: $"{participant.Code} already has a score of {known.Name} for that day. Correct that one instead.");
    }

    public async Task CorrectScoreAsync(Guid scoreId, int version, string? entry, string reason)
    {
        await using var work = await guard.WriteAsync(Deed.RecordFindings);
        var score = await work.Database.Scores.FindAsync(scoreId) ?? throw Work.Hidden("participant");
        var (participant, scale) = (await work.ParticipantAsync(score.ParticipantId), Scale.Find(score.Scale));
        score.Supersede(version);
        score.Entry = entry is null ? work.Database.Remove(score).Entity.Entry : scale.Check(entry);
        await work.CommitAsync($"{(entry is null ? "Struck out" : "Corrected")} {scale.Name} of {score.On:yyyy-MM-dd}", AuditSubject.Of(participant), UserText.Reason(reason));
    }
}

using AoBci.Core;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using AoBci.Web.Access;
using AoBci.Web.Analyses;
using AoBci.Web.Design;
using AoBci.Web.Sessions;
using AoBci.Web.Supervision;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Supervision;

internal sealed class SupervisionService(Guard guard) : ISupervision
{
    public async Task<Slice<ReviewItem>> QueueAsync(ReviewState state, int skip, int take)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var sessions = work.Sessions.Where(session => session.Review == state && session.Status != SessionStatus.Running);
        var queue = await (state == ReviewState.SignedOff ? sessions.OrderByDescending(session => session.StartedAt) : sessions.OrderByDescending(session => session.Concerns).ThenBy(session => session.StartedAt))
            .SliceAsync(skip, take, rows => rows.Select(session => new { session.Id, session.Version, session.Concerns }));
        var ids = queue.Items.Select(row => row.Id).ToList();
        var summaries = await work.Database.Sessions.Where(session => ids.Contains(session.Id)).Summaries().ToDictionaryAsync(session => session.Id);
        var analysed = await Analysed(work).Where(id => ids.Contains(id)).ToHashSetAsync();
        return new([.. queue.Items.Select(row => new ReviewItem(summaries[row.Id], row.Version, row.Concerns, analysed.Contains(row.Id)))], queue.Total);
    }

    public async Task<ReviewItem> ReadAsync(Guid sessionId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var session = await work.SessionAsync(sessionId);
        var summary = await work.Sessions.Where(row => row.Id == sessionId).Summaries().SingleAsync();
        return new(summary, session.Version, session.Concerns, await Analysed(work).ContainsAsync(sessionId))
        {
            NeedsOtherSigner = await NeedsOtherSignerAsync(work, sessionId),
        };
    }

    public async Task CommentAsync(Guid sessionId, string text)
    {
        await using var work = await guard.WriteAsync(Deed.Supervise);
        var session = await work.UnsignedSessionAsync(sessionId);
        work.Database.Add(new Note { SessionId = sessionId, At = work.Now, Author = work.Who, Heading = "Comment", Text = UserText.Prose(text, "the comment some words") });
        await work.CommitAsync("Commented", AuditSubject.Of(session.Participant));
    }

    public Task SignAsync(Guid sessionId, int version, string comment) =>
        MoveAsync(Deed.Supervise, sessionId, version, "Signed off", comment, ReviewState.SignedOff, ReviewState.Open, ReviewState.SentBack);

    public Task SendBackAsync(Guid sessionId, int version, string reason) => MoveAsync(Deed.Supervise, sessionId, version, "Sent back", reason, ReviewState.SentBack, ReviewState.Open);

    public Task ResubmitAsync(Guid sessionId, int version, string reply) => MoveAsync(Deed.RecordFindings, sessionId, version, "Resubmitted", reply, ReviewState.Open, ReviewState.SentBack);

    public Task ReopenAsync(Guid sessionId, int version, string reason) => MoveAsync(Deed.Supervise, sessionId, version, "Reopened", reason, ReviewState.Open, ReviewState.SignedOff);

    private static IQueryable<Guid> Analysed(Work work) => work.Database.Analyses.Where(row => row.State != AnalysisState.Waiting).Select(row => row.SessionId);

    private static Task<bool> NeedsOtherSignerAsync(Work work, Guid sessionId) =>
        work.Database.Operators.AnyAsync(row =>
            row.SessionId == sessionId
            && row.AccountId == work.Rights.AccountId
            && row.Session.Participant.CentreId != null
            && !row.Session.Participant.Centre!.Study.AllowsSelfSignOff);

    private async Task MoveAsync(Deed deed, Guid sessionId, int version, string action, string words, ReviewState to, params ReviewState[] from)
    {
        await using var work = await guard.WriteAsync(deed);
        var session = await work.SessionAsync(sessionId);
        session.Supersede(version);
        if (session.Status == SessionStatus.Running || !from.Contains(session.Review))
        {
            throw new InputException($"A session that is {(session.Status == SessionStatus.Running ? "running" : Words.Of(session.Review).ToLowerInvariant())} cannot be {action.ToLowerInvariant()}.");
        }

        if (to == ReviewState.SignedOff && await NeedsOtherSignerAsync(work, sessionId))
        {
            throw new InputException("You ran this session, so its study asks that another supervisor signs it off.");
        }

        if (to == ReviewState.SignedOff && await work.Database.Analyses.AnyAsync(row => row.SessionId == sessionId && row.State == AnalysisState.Waiting))
        {
            throw new InputException("This session is being analysed. Sign it once you have seen the result.");
        }

        var reason = UserText.Reason(words, required: to != ReviewState.SignedOff);
        session.Review = to;
        work.Database.Add(new Note { SessionId = sessionId, At = work.Now, Author = work.Who, Heading = action, Text = reason });
        await work.CommitAsync(action, AuditSubject.Of(session.Participant), reason);
    }
}

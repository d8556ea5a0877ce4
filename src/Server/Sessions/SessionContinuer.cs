using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Access;
using AoBci.Server.Admissions;
using AoBci.Server.Data;
using AoBci.Server.Uplink;
using AoBci.Web.Access;
using AoBci.Web.Sessions;

namespace AoBci.Server.Sessions;

/// <summary>Has a station take an interrupted session up again, under the same rules as a new one.</summary>
internal sealed class SessionContinuer(Guard guard, Admission admission, StationLinks links, StartLocks locks)
{
    private static readonly TimeSpan ReportPatience = TimeSpan.FromSeconds(5);

    public async Task ContinueAsync(Guid sessionId)
    {
        // As when starting, the slow first check of flicker is made before other writers are shut out.
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        var session = await AdmitAsync(work, sessionId);
        await locks.HoldAsync(session.StationId, session.ParticipantId, sessionId, async () =>
        {
            await RecordAsync(sessionId);
            var reply = await links.AskAsync<StationReply>(session.StationId, StationHubNames.Continue, sessionId);
            if (reply.Refusal is { } refusal)
            {
                var subject = AuditSubject.Of(session.Participant);
                await work.RecordAsync($"The station refused to continue session {sessionId}", subject, refusal);
                throw new InputException(refusal);
            }

            await UntilReportedAsync(session);
        });
    }

    private async Task RecordAsync(Guid sessionId)
    {
        await using var work = await guard.WriteAsync(Deed.RunSessions);
        var session = await AdmitAsync(work, sessionId);
        await work.AddOperatorAsync(sessionId);
        await work.CommitAsync($"Continued session {sessionId}", AuditSubject.Of(session.Participant));
    }

    private async Task<SessionRecord> AdmitAsync(Work work, Guid sessionId)
    {
        var session = await work.Sessions.FindForAdmissionAsync(sessionId) ?? throw Work.Hidden("session");
        if (session.Status != SessionStatus.Interrupted)
        {
            throw new InputException("This session is not interrupted.");
        }

        if (session.Review == ReviewState.SignedOff)
        {
            throw new InputException("This session is signed off, and locked. A supervisor can reopen it.");
        }

        var result = await admission.AssessAsync(work.Database, AdmissionRequest.For(AdmissionRoute.Continue, session));
        result.Require();

        var report = links.ReportOf(session.StationId)
            ?? throw new InputException("The station is offline. Start aobci run on its computer.");
        if (!report.CanContinue)
        {
            throw new InputException(
                "The station's agent is too old to continue a session. "
                + "Start a new session, and update the agent afterwards.");
        }

        return session;
    }

    /// <summary>
    /// Only the station's next report shows the session as running. Until then, the lock stands in for it.
    /// </summary>
    private async Task UntilReportedAsync(SessionRecord session)
    {
        var waited = System.Diagnostics.Stopwatch.StartNew();
        while (links.ReportOf(session.StationId)?.SessionId != session.Id && waited.Elapsed < ReportPatience)
        {
            await Task.Delay(20);
        }
    }
}

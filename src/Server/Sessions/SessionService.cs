using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Server.Uplink;
using AoBci.Web.Access;
using AoBci.Web.Design;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

internal sealed class SessionService(
    Guard guard,
    SessionStarter starter,
    SessionArchive archive,
    StationLinks links,
    HoldMonitor holds) : ISessions
{
    public async Task<IReadOnlyList<SessionSummary>> ListAsync(Guid? participantId, int skip, int take) => (await SliceAsync(participantId, studyId: null, skip, take)).Items;

    public async Task<Slice<SessionSummary>> SliceAsync(Guid? participantId, Guid? studyId, int skip, int take)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var sessions = participantId is null ? work.Sessions : work.Sessions.Where(session => session.ParticipantId == participantId);
        sessions = studyId is null ? sessions : sessions.Where(session => session.Participant.Centre!.StudyId == studyId);
        return await sessions.OrderByDescending(session => session.StartedAt).SliceAsync(skip, take, SessionRows.Summaries);
    }

    public async Task<IReadOnlyList<SessionSummary>> ListRunningAsync()
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        return [.. (await work.Sessions.Where(session => session.Status == SessionStatus.Running).Summaries().ToListAsync()).OrderByDescending(session => session.StartedAt)];
    }

    public async Task<SessionSummary?> FindAsync(Guid sessionId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        return await work.Sessions.Where(session => session.Id == sessionId).Summaries().SingleOrDefaultAsync();
    }

    public Task<IReadOnlyList<EarlierDecoder>> EarlierDecodersAsync(SessionRequest request) => starter.EarlierDecodersAsync(request);

    public Task<Guid> StartAsync(SessionRequest request) => starter.StartAsync(request);

    public async Task ControlAsync(Guid sessionId, SessionCommand command)
    {
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        var session = await work.SessionAsync(sessionId);
        if (command == SessionCommand.Resume && await holds.ReasonAsync(work.Database, sessionId) is { } hold)
        {
            throw new InputException(hold);
        }

        var reply = await links.AskAsync<StationReply>(session.StationId, StationHubNames.Control, sessionId, command);
        if (reply.Refusal is { } refusal)
        {
            throw new InputException(refusal);
        }

        // Afterwards, so that a busy database never delays a pause.
        await work.Database.Database.BeginTransactionAsync();
        if (command == SessionCommand.Resume)
        {
            await work.AddOperatorAsync(sessionId);
        }

        await work.CommitAsync($"{command} of session {sessionId}", AuditSubject.Of(session.Participant));
    }

    public async Task<ILiveSession?> WatchAsync(Guid sessionId) => await archive.WatchAsync(await VisibleAsync(sessionId));

    public async Task<SessionProgress> ReadAsync(Guid sessionId)
    {
        await VisibleAsync(sessionId);
        return await Task.Run(() => archive.Read(sessionId));
    }

    private async Task<Guid> VisibleAsync(Guid sessionId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        return await work.Sessions.AnyAsync(session => session.Id == sessionId) ? sessionId : throw Work.Hidden("session");
    }
}

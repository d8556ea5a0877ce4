using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Server.Data;
using AoBci.Server.Uplink;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

internal sealed class SessionService(IDbContextFactory<Database> databases, SessionStarter starter, SessionArchive archive, StationLinks links) : ISessions
{
    public Task<IReadOnlyList<SessionSummary>> ListAsync(Guid? participantId, int skip, int take) =>
        SummariseAsync(sessions => sessions.Where(session => participantId == null || session.ParticipantId == participantId).Skip(skip).Take(take));

    public Task<IReadOnlyList<SessionSummary>> ListRunningAsync() => SummariseAsync(sessions => sessions.Where(session => session.Status == SessionStatus.Running));

    public async Task<SessionSummary?> FindAsync(Guid sessionId) => (await SummariseAsync(sessions => sessions.Where(session => session.Id == sessionId))).SingleOrDefault();

    public Task<IReadOnlyList<EarlierDecoder>> EarlierDecodersAsync(SessionRequest request) => starter.EarlierDecodersAsync(request);

    public Task<Guid> StartAsync(SessionRequest request) => starter.StartAsync(request);

    public async Task ControlAsync(Guid sessionId, SessionCommand command)
    {
        var session = await FindAsync(sessionId) ?? throw new InputException("That session does not exist.");
        if (await links.AskAsync<StationReply>(session.StationId, StationHubNames.Control, sessionId, command) is { Refusal: { } refusal })
        {
            throw new InputException(refusal);
        }
    }

    public async Task<ILiveSession?> WatchAsync(Guid sessionId) => await archive.WatchAsync(sessionId);

    public Task<SessionProgress> ReadAsync(Guid sessionId) => Task.Run(() => archive.Read(sessionId));

    private async Task<IReadOnlyList<SessionSummary>> SummariseAsync(Func<IQueryable<SessionRecord>, IQueryable<SessionRecord>> choose)
    {
        await using var database = await databases.CreateDbContextAsync();
        return await choose(database.Sessions.OrderByDescending(session => session.StartedAt)).Select(session => new SessionSummary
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
        }).ToListAsync();
    }
}

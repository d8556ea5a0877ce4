using System.Collections.Concurrent;
using AoBci.Core;

namespace AoBci.Server.Sessions;

/// <summary>Lets one clinician at a time begin a session at a station, or for a participant.</summary>
internal sealed class StartLocks(SessionArchive archive)
{
    private readonly ConcurrentDictionary<Guid, Guid> _sessionByParticipant = new();

    /// <exception cref="InputException">Someone else holds either lock.</exception>
    public async Task HoldAsync(Guid stationId, Guid participantId, Guid sessionId, Func<Task> begin)
    {
        if (!archive.Starting.TryAdd(stationId, sessionId))
        {
            throw new InputException("Someone else is starting a session on this station.");
        }

        try
        {
            if (!_sessionByParticipant.TryAdd(participantId, sessionId))
            {
                throw new InputException("Someone else is starting another session for this participant.");
            }

            await begin();
        }
        finally
        {
            _sessionByParticipant.TryRemove(KeyValuePair.Create(participantId, sessionId));
            archive.Starting.TryRemove(stationId, out _);
        }
    }
}

using AoBci.Core.Messages;
using AoBci.Core.Sessions;

namespace AoBci.Web.Sessions;

public interface ISessions
{
    /// <summary>The newest first.</summary>
    Task<IReadOnlyList<SessionSummary>> ListAsync(Guid? participantId, int skip, int take);

    Task<IReadOnlyList<SessionSummary>> ListRunningAsync();

    Task<SessionSummary?> FindAsync(Guid sessionId);

    /// <summary>The decoders that such a session would start from.</summary>
    /// <exception cref="Core.InputException">There can be no such session.</exception>
    Task<IReadOnlyList<EarlierDecoder>> EarlierDecodersAsync(SessionRequest request);

    /// <exception cref="Core.InputException">The station is offline or busy, or cannot run this protocol on this stream.</exception>
    Task<Guid> StartAsync(SessionRequest request);

    /// <exception cref="Core.InputException">The station is offline, or refuses.</exception>
    Task ControlAsync(Guid sessionId, SessionCommand command);

    /// <summary>Null once the session's file is closed.</summary>
    Task<ILiveSession?> WatchAsync(Guid sessionId);

    Task<SessionProgress> ReadAsync(Guid sessionId);
}

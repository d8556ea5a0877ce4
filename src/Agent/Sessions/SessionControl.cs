using AoBci.Core;
using AoBci.Core.Messages;

namespace AoBci.Agent.Sessions;

/// <summary>Whether a session is running, paused or over. Any thread may change that; each change is recorded once.</summary>
internal sealed class SessionControl(Action<SessionEvent> record)
{
    private readonly Lock _changing = new();
    private volatile bool _paused;
    private volatile SessionEvent.Ended? _ending;

    public bool IsPaused => _paused;

    public SessionEvent.Ended? Ending => _ending;

    /// <summary>Why the session may not be resumed just now; null if it may.</summary>
    public string? Obstacle { get; set; }

    public void Pause(string reason)
    {
        lock (_changing)
        {
            if (!_paused && _ending is null)
            {
                _paused = true;
                record(new SessionEvent.Paused(reason));
            }
        }
    }

    /// <exception cref="InputException">What paused it has not been mended.</exception>
    public void Resume()
    {
        lock (_changing)
        {
            if (_paused && _ending is null)
            {
                _paused = Obstacle is { } obstacle ? throw new InputException(obstacle) : false;
                record(new SessionEvent.Resumed());
            }
        }
    }

    /// <summary>The first reason to end stands.</summary>
    public void End(SessionOutcome outcome, string? reason = null)
    {
        lock (_changing)
        {
            _ending ??= new SessionEvent.Ended(outcome, reason);
        }
    }
}

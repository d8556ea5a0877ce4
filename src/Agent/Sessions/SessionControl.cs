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

    /// <returns>The obstacle, if there is one and the session therefore stays paused.</returns>
    public string? Resume()
    {
        lock (_changing)
        {
            var obstacle = _paused ? Obstacle : null;
            if (_paused && obstacle is null && _ending is null)
            {
                _paused = false;
                record(new SessionEvent.Resumed());
            }

            return obstacle;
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

using AoBci.Core.Messages;

namespace AoBci.Agent.Sessions;

/// <summary>Whether a session is running, paused or over. Any thread may change that; each change is recorded once.</summary>
internal sealed class SessionControl(Action<SessionEvent> record)
{
    private readonly Lock _changing = new();
    private readonly Dictionary<AlarmKind, string?> _obstacles = [];
    private volatile bool _paused;
    private volatile SessionEvent.Ended? _ending;
    private double? _resumeAt;

    /// <summary>What now keeps the session from being resumed, or null once nothing does. It must not wait.</summary>
    public event Action<string?>? ObstacleChanged;

    public bool IsPaused => _paused;

    public SessionEvent.Ended? Ending => _ending;

    /// <summary>Says why the session may not be resumed just now, or with null that this cause is gone.</summary>
    public void SetObstacle(AlarmKind cause, string? obstacle)
    {
        lock (_changing)
        {
            if (_obstacles.GetValueOrDefault(cause) == obstacle)
            {
                return;
            }

            _obstacles[cause] = obstacle;
            ObstacleChanged?.Invoke(obstacle ?? _obstacles.Values.OfType<string>().FirstOrDefault());
        }
    }

    /// <summary>
    /// Raises an alarm, pauses, and refuses to resume until it is called again with null.
    /// The session then stays paused until a person resumes it.
    /// </summary>
    /// <returns>Whether the message differs from the last one for this cause.</returns>
    public bool SetInterlock(AlarmKind cause, string? message)
    {
        lock (_changing)
        {
            if (_ending is not null || _obstacles.GetValueOrDefault(cause) == message)
            {
                return false;
            }

            SetObstacle(cause, message);
            if (message is not null)
            {
                Pause("Paused by an alarm. Resume once it has cleared.");
            }

            record(new SessionEvent.Alarm(cause, message));
            return true;
        }
    }

    /// <param name="until">When it ends by itself. Any other pause, before or during it, outlasts it.</param>
    public void Pause(string reason, double? until = null)
    {
        lock (_changing)
        {
            if ((!_paused || (_resumeAt is not null && until is null)) && _ending is null)
            {
                (_paused, _resumeAt) = (true, until);
                record(new SessionEvent.Paused(reason));
            }
        }
    }

    /// <returns>The obstacle, if there is one and the session therefore stays paused.</returns>
    public string? Resume()
    {
        lock (_changing)
        {
            var obstacle = _paused ? _obstacles.Values.OfType<string>().FirstOrDefault() : null;
            if (_paused && obstacle is null && _ending is null)
            {
                (_paused, _resumeAt) = (false, null);
                record(new SessionEvent.Resumed());
            }

            return obstacle;
        }
    }

    public void ResumeIfDue(double now)
    {
        lock (_changing)
        {
            if (now >= _resumeAt)
            {
                Resume();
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

    /// <summary>Any fault ends the session in good order, with its cause on record and the file closed.</summary>
    public void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (Exception fault)
        {
            End(SessionOutcome.Failed, fault.Message);
        }
    }
}

using System.Collections.Concurrent;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Outputs;

/// <summary>
/// Gives one pulse for a correct decision, while armed. Only <see cref="Request"/> arms it, and whatever disarms it
/// also ends a pulse, so it never comes back on by itself. Everything but that request belongs to one thread.
/// </summary>
internal sealed class Triggers : IDisposable
{
    private readonly ConcurrentQueue<bool> _requests = new();
    private readonly TriggerSettings _settings;
    private readonly Protocol _protocol;
    private readonly IClock _clock;
    private readonly ITriggerLog _log;
    private readonly Func<string?> _interruption;
    private readonly SignalGuard _guard;
    private readonly TriggerLine _line;
    private readonly Pulser _pulser;
    private volatile bool _isArmed;
    private bool _alarmIsOn;

    /// <param name="interruption">Says if the session is paused or over, sooner than its event arrives.</param>
    public Triggers(
        TriggerSettings settings, SessionManifest manifest, IClock clock, ITriggerLog log, Func<string?> interruption)
    {
        _settings = settings;
        _protocol = manifest.Protocol;
        _clock = clock;
        _log = log;
        _interruption = interruption;
        _guard = new SignalGuard(manifest);
        _line = new TriggerLine(settings, clock);
        _pulser = new Pulser(settings, _line, log, clock);
    }

    /// <summary>A line for the person at the station.</summary>
    public event Action<string>? Said;

    public bool IsArmed => _isArmed;

    /// <summary>Whether a pulse is waiting for its entry to reach the disk.</summary>
    public bool AwaitsLog => _pulser.AwaitsLog;

    /// <summary>Any thread may ask; it is carried out at the next <see cref="Tick"/>.</summary>
    public void Request(bool armed) => _requests.Enqueue(armed);

    /// <summary>Takes up what still matters of a session whose agent was cut off.</summary>
    public void Recall(SessionProgress past)
    {
        // The decoder is brought back to its old state, and does not raise its alarm a second time.
        if (past.Alarms.TryGetValue(AlarmKind.Decoder, out var trouble))
        {
            _guard.Accept(new SessionEvent.Alarm(AlarmKind.Decoder, trouble));
        }

        var (seconds, pulse) = past.Pulses.FindLast(logged => logged.Pulse.Withheld is null);
        if (pulse is null)
        {
            return;
        }

        // Even if the pulse's end is on record, the kill may have come before "off" was repeated.
        _line.AssumeOn();
        _pulser.Recall(lastEnd: pulse.Unconfirmed ? _clock.Now : past.OpenedAt + seconds + pulse.Seconds);
    }

    /// <summary>It may end a pulse, but only <see cref="Tick"/> begins one, when all the news is in.</summary>
    public void Accept(XdfChunk chunk)
    {
        _guard.Accept(chunk);
        foreach (var (_, happened) in SessionStreams.EventsIn(chunk))
        {
            switch (happened)
            {
                case SessionEvent.Opened or SessionEvent.Continued:
                    Begin();
                    break;
                case SessionEvent.Paused:
                    Disarm("the session was paused");
                    break;
                case SessionEvent.SignalGap:
                    Disarm("samples were lost");
                    break;
                case SessionEvent.Alarm alarm:
                    Heed(alarm);
                    break;
                case SessionEvent.Decided decided:
                    Consider(decided);
                    break;
            }
        }
    }

    public void Tick()
    {
        while (_requests.TryDequeue(out var armed))
        {
            if (armed)
            {
                Arm();
            }
            else
            {
                Disarm("someone at the station asked");
            }
        }

        if (IsArmed && Objection() is { } objection)
        {
            Disarm(objection);
        }

        if (_pulser.IsOverdue)
        {
            Disarm("a pulse could not be logged in time");
            RaiseAlarm("A pulse was withheld, because the station's disk was too slow to log it. Check the disk.");
        }

        if (IsArmed)
        {
            Check(_pulser.Advance());
        }

        Check(_line.Tick());
    }

    public void Dispose()
    {
        Disarm("the session has ended");
        Check(_line.Close());
    }

    private string? Objection() => _interruption() ?? _guard.Objection(_clock.Now);

    private void Begin()
    {
        if (_line.MayBeOn)
        {
            Check(_line.SwitchOff());
        }

        Announce($"Triggers on {_settings.Name} are off until they are armed at the station.");
    }

    private void Heed(SessionEvent.Alarm alarm)
    {
        _guard.Accept(alarm);
        if (alarm is { Message: not null, Kind: not AlarmKind.Trigger })
        {
            Disarm("there was an alarm");
        }
    }

    private void Consider(SessionEvent.Decided decided)
    {
        if (decided.Chosen is null)
        {
            Disarm("a trial could not be decided");
        }

        if (!IsArmed || decided.Chosen != decided.Cued || !_protocol.Rewards(decided.Cued))
        {
            return;
        }

        if (!_protocol.AllowsTriggers(_protocol.Blocks[decided.Block - 1]))
        {
            _pulser.Withhold(decided, $"Block {decided.Block} gives no pulses.");
            return;
        }

        _pulser.Request(decided);
    }

    private void Arm()
    {
        if (IsArmed)
        {
            return;
        }

        var givesPulses = _protocol.Blocks.Any(block => block.Decoder is not null && _protocol.AllowsTriggers(block));
        var objection = givesPulses ? Objection() : "no block of this protocol gives pulses";
        if (objection is not null)
        {
            Announce($"Triggers were not armed, because {objection}.");
            return;
        }

        _alarmIsOn = false;
        if (!Check(_line.Open()))
        {
            return;
        }

        _isArmed = true;
        _log.Record(_clock.Now, new SessionEvent.Alarm(AlarmKind.Trigger));
        Announce($"Triggers on {_settings.Name} are armed: {_settings.PulseSeconds} s for a correct decision, "
            + $"at least {_settings.GapSeconds} s apart.");
    }

    private void Disarm(string cause)
    {
        if (!IsArmed)
        {
            return;
        }

        _isArmed = false;
        _line.Release();
        Check(_line.SwitchOff());
        _pulser.Cancel($"Triggers were disarmed first, because {cause}.");
        Announce($"Triggers were disarmed, because {cause}.");
    }

    /// <summary>Follows every use of the line: a pulse may have ended, or the line may have failed.</summary>
    private bool Check(bool succeeded)
    {
        _pulser.NoteEnd();
        if (succeeded)
        {
            return true;
        }

        var fault = _line.Fault.TrimEnd('.');
        Disarm("the output failed");
        RaiseAlarm($"The trigger output {_settings.Name} failed. {fault}. "
            + "Make sure that the device is off, and check its connection.");
        return false;
    }

    /// <summary>Once for each arming, since a broken line is tried again many times a second.</summary>
    private void RaiseAlarm(string message)
    {
        if (_alarmIsOn)
        {
            return;
        }

        _alarmIsOn = true;
        _log.Record(_clock.Now, new SessionEvent.Alarm(AlarmKind.Trigger, message));
        Said?.Invoke(message);
    }

    private void Announce(string reason)
    {
        _log.Record(_clock.Now, new SessionEvent.TriggersSet(IsArmed, reason));
        Said?.Invoke(reason);
    }
}

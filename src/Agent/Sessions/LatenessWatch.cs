using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Sessions;

/// <summary>Marks decisions that come too long after their signal, and keeps an alarm on while they do.</summary>
internal sealed class LatenessWatch(Protocol protocol, IClock clock)
{
    private bool _alarmIsOn;

    public SessionEvent Mark(SessionEvent happened) => happened switch
    {
        SessionEvent.Decided trial => trial with { Late = IsLate(trial.LastSampleTime) },
        SessionEvent.WindowDecided window => window with { Late = IsLate(window.LastSampleTime) },
        _ => happened,
    };

    /// <returns>The start or the end of the alarm, or null if this marked decision changes nothing.</returns>
    public SessionEvent.Alarm? AlarmAfter(SessionEvent.Decided decided)
    {
        // A trial with no decision has waited for signal that never came, and other alarms tell of that.
        if (decided.Chosen is null || !protocol.Rewards(decided.Cued) || decided.Late == _alarmIsOn)
        {
            return null;
        }

        _alarmIsOn = decided.Late;
        if (!decided.Late)
        {
            return new SessionEvent.Alarm(AlarmKind.Late);
        }

        var message = $"The decision of trial {decided.Trial} came {clock.Now - decided.LastSampleTime:0.0} s after "
            + $"its EEG. A decision that is over {Timeliness.LongestDelaySeconds} s late gives no feedback and no "
            + "pulse. Check the amplifier's connection, and close other programs on the station.";
        return new SessionEvent.Alarm(AlarmKind.Late, message);
    }

    private bool IsLate(double? lastSampleTime) => Timeliness.IsLate(lastSampleTime, clock.Now);
}

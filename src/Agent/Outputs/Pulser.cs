using AoBci.Core.Messages;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Outputs;

/// <summary>
/// Takes one pulse at a time through its steps: it is logged, waits until that entry is on the disk, begins if it
/// is still timely, and ends. So no kill and no failing disk can leave a pulse that the file knows nothing of.
/// </summary>
internal sealed class Pulser(TriggerSettings settings, TriggerLine line, ITriggerLog log, IClock clock)
{
    private const string TooLate = "The decision came too late.";

    private Order? _order;
    private Pulse? _pulse;
    private double _lastEnd = double.NegativeInfinity;

    public bool AwaitsLog => _order is not null;

    /// <summary>Whether the pulse that waits for the disk has become late.</summary>
    public bool IsOverdue => _order is not null && Timeliness.IsLate(_order.Decision.LastSampleTime, clock.Now);

    /// <summary>Makes the next pulse keep its distance from one before an interruption.</summary>
    public void Recall(double lastEnd) => _lastEnd = lastEnd;

    /// <summary>Logs the pulse that a decision has earned, or why it gets none.</summary>
    public void Request(SessionEvent.Decided decision)
    {
        if (decision.Late || Timeliness.IsLate(decision.LastSampleTime, clock.Now))
        {
            Withhold(decision, TooLate);
            return;
        }

        if (_order is not null || _pulse is not null || clock.Now - _lastEnd < settings.GapSeconds)
        {
            Withhold(decision, $"The last pulse ended less than {settings.GapSeconds} s before.");
            return;
        }

        var entry = log.Record(clock.Now, new SessionEvent.PulseOrdered(decision.Trial, settings.PulseSeconds));
        _order = new Order(decision, entry);
    }

    public void Withhold(SessionEvent.Decided decision, string reason) =>
        log.Record(clock.Now, new SessionEvent.Triggered(decision.Trial, 0, reason));

    /// <summary>Withholds the pulse that waits for the disk, if there is one.</summary>
    public void Cancel(string reason)
    {
        if (_order is not null)
        {
            Withhold(_order.Decision, reason);
            _order = null;
        }
    }

    /// <summary>Begins or ends a pulse that is due. Call it only while armed.</summary>
    /// <returns>False if the line failed.</returns>
    public bool Advance()
    {
        if (_order is not null && log.IsOnDisk(_order.Entry) && !IsOverdue)
        {
            _pulse = new Pulse(_order.Decision.Trial, clock.Now);
            _order = null;
            return line.SwitchOn();
        }

        if (_pulse is not null && line.MayBeOn && clock.Now >= _pulse.Start + settings.PulseSeconds)
        {
            return line.SwitchOff();
        }

        return true;
    }

    /// <summary>Logs a pulse's true length, but only once an "off" has really gone out.</summary>
    public void NoteEnd()
    {
        if (_pulse is null || line.MayBeOn)
        {
            return;
        }

        _lastEnd = clock.Now;
        log.Record(_pulse.Start, new SessionEvent.Triggered(_pulse.Trial, Math.Round(_lastEnd - _pulse.Start, 3)));
        _pulse = null;
    }

    private sealed record Order(SessionEvent.Decided Decision, long Entry);

    private sealed record Pulse(int Trial, double Start);
}

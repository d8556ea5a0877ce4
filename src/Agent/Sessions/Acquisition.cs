using AoBci.Agent.Sources;
using AoBci.Core.Analysis.Loading;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sessions;

/// <summary>
/// Moves samples from the sources to the bus, marks the EEG's gaps, and raises an alarm when a stream stops or the
/// EEG's clock is off.
/// </summary>
internal sealed class Acquisition
{
    private const double LongestDoubtSeconds = 10;

    private readonly List<ResetGuard> _sources;
    private readonly Dictionary<int, SilenceWatch> _silences;
    private readonly SessionBus _bus;
    private readonly SessionControl _control;
    private readonly IClock _clock;
    private readonly bool _pausesOnLoss;
    private readonly ArrivalWatch _arrivals;
    private readonly Dictionary<AlarmKind, string?> _alarms = [];

    // The decoder keeps the same timeline, so a gap is on record just before it would meet it.
    private readonly StreamClock _eeg;
    private string? _signalAlarm;
    private string? _eegAlarm;

    /// <param name="pausesOnLoss">False where other software presents, since its trials go on regardless.</param>
    public Acquisition(
        IReadOnlyList<ISource> sources, SessionBus bus, SessionControl control, IClock clock, bool pausesOnLoss)
    {
        _sources = [.. sources.Select(source => new ResetGuard(source, clock, Deliver))];
        _silences = sources.ToDictionary(source => source.Header.StreamId, source => new SilenceWatch(source, clock));
        _bus = bus;
        _control = control;
        _clock = clock;
        _pausesOnLoss = pausesOnLoss;
        _eeg = new StreamClock(sources[0].Header.Info);
        _arrivals = new ArrivalWatch(sources[0].Header.Info.Name);
    }

    /// <summary>Takes a chunk from before an interruption.</summary>
    public void Recall(XdfChunk chunk)
    {
        if (chunk.StreamId == SessionStreams.Eeg)
        {
            _eeg.Accept(chunk);
        }
    }

    public void Poll()
    {
        _sources.ForEach(source => source.Poll());
        WatchSilences();
        PauseIf(Raise(AlarmKind.Clock, _arrivals.Displacement) && _arrivals.Displacement is not null && _pausesOnLoss, "Paused because the amplifier's clock is off.");
        Raise(AlarmKind.Drift, _arrivals.Drift);
        _control.ResumeIfDue(_clock.Now);
    }

    public void Finish() => _sources.ForEach(source => source.Release());

    private void WatchSilences()
    {
        string? eegAlarm = null;
        string? alarm = null;
        foreach (var (streamId, watch) in _silences)
        {
            if (watch.Check() is not { } stopped)
            {
                continue;
            }

            alarm = alarm is null ? stopped : $"{alarm} {stopped}";
            if (streamId == SessionStreams.Eeg)
            {
                eegAlarm = stopped;
            }
        }

        // The wording changes when a stream of the same name turns up and is refused.
        if (alarm != _signalAlarm)
        {
            _signalAlarm = alarm;
            _bus.Post(new SessionEvent.Alarm(AlarmKind.SignalLost, alarm));
        }

        if (eegAlarm != _eegAlarm && _pausesOnLoss)
        {
            _eegAlarm = eegAlarm;
            _control.SetObstacle(AlarmKind.SignalLost, eegAlarm is null ? null : DescribeObstacle());
            PauseIf(eegAlarm is not null, "Paused because the signal stopped.");
        }
    }

    private string DescribeObstacle()
    {
        var watch = _silences[SessionStreams.Eeg];
        return $"There is still no signal from {watch.Name}. Resume once it is back. {watch.Mismatch}".TrimEnd();
    }

    private void Deliver(XdfChunk chunk)
    {
        if (chunk is XdfChunk.Numbers)
        {
            _silences[chunk.StreamId].NoteSamples();
        }

        if (chunk.StreamId == SessionStreams.Eeg)
        {
            var (now, known) = (_clock.Now, _eeg.GapSeconds.Count);
            _arrivals.Accept(chunk, now);
            _eeg.Accept(chunk);
            for (var gap = known; gap < _eeg.GapSeconds.Count; gap++)
            {
                // A clock that is off must not date the event.
                _bus.Post(Math.Clamp(_eeg.Runs[gap + 1].FirstTimestamp, now - LongestDoubtSeconds, now), new SessionEvent.SignalGap(Math.Round(_eeg.GapSeconds[gap], 4)));
            }
        }

        _bus.Post(chunk);
    }

    /// <returns>Whether the alarm has just begun or ended.</returns>
    private bool Raise(AlarmKind kind, string? message)
    {
        var changed = message is null != _alarms.GetValueOrDefault(kind) is null;
        if (changed)
        {
            _bus.Post(new SessionEvent.Alarm(kind, _alarms[kind] = message));
        }

        return changed;
    }

    private void PauseIf(bool needed, string reason)
    {
        if (needed)
        {
            _control.Pause(reason);
        }
    }
}

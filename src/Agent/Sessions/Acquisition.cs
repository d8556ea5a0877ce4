using AoBci.Agent.Sources;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sessions;

/// <summary>Moves samples from the sources to the bus, and raises an alarm when the EEG stops or its clock is off.</summary>
/// <param name="pausesOnLoss">False where other software presents, since its trials go on regardless.</param>
internal sealed class Acquisition(IReadOnlyList<ISource> sources, SessionBus bus, SessionControl control, IClock clock, bool pausesOnLoss)
{
    private const double SilenceSeconds = 1.5;
    private const double ClockToleranceSeconds = 10;

    private readonly string _eegName = sources[0].Header.Info.Name;
    private double _lastArrival = clock.Now + SilenceSeconds;
    private double _offsetSeconds;
    private bool _lost;
    private bool _clockIsOff;

    public void Poll()
    {
        foreach (var source in sources)
        {
            source.Poll(Deliver);
        }

        var lost = clock.Now - _lastArrival > SilenceSeconds;
        if (lost == _lost)
        {
            return;
        }

        _lost = lost;
        control.Obstacle = lost && pausesOnLoss ? $"There is still no signal from {_eegName}. Resume once it is back." : null;
        bus.Post(new SessionEvent.Alarm(
            AlarmKind.SignalLost, lost ? $"The signal from {_eegName} has stopped. Check the amplifier, its cable or battery, and its program. What was recorded is kept." : null));
        if (lost && pausesOnLoss)
        {
            control.Pause("Paused because the signal stopped.");
        }
    }

    private void Deliver(XdfChunk chunk)
    {
        bus.Post(chunk);
        if (chunk is XdfChunk.ClockOffset { StreamId: SessionStreams.Eeg } offset)
        {
            _offsetSeconds = offset.OffsetSeconds;
        }
        else if (chunk is XdfChunk.Numbers { StreamId: SessionStreams.Eeg } samples)
        {
            _lastArrival = clock.Now;
            CheckClock(samples.Timestamps[^1] + _offsetSeconds - _lastArrival);
        }
    }

    private void CheckClock(double aheadSeconds)
    {
        var isOff = Math.Abs(aheadSeconds) > ClockToleranceSeconds;
        if (isOff != _clockIsOff)
        {
            _clockIsOff = isOff;
            bus.Post(new SessionEvent.Alarm(AlarmKind.Clock, isOff
                ? $"The timestamps of {_eegName} are {Math.Abs(aheadSeconds):0} s away from this station's clock, so trials cannot be found in its signal. Set its program to stamp samples with the LSL clock."
                : null));
        }
    }
}

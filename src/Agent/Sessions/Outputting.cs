using AoBci.Agent.Outputs;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sessions;

/// <summary>Feeds the bus's chunks to the outputs, on a thread of their own so that a stuck port holds nothing else up.</summary>
internal sealed class Outputting(
    SessionManifest manifest, SessionBus bus, SessionControl control, FlipLog flips, Rig rig) : IDisposable
{
    private const double FrozenSeconds = 1;

    private LslAnnouncer? _announcer = rig.Announcer;

    public SessionBus.Listener Listener { get; } = bus.Listen();

    public Triggers? Triggers { get; } = rig.Trigger is { } settings
        ? new Triggers(settings, manifest, rig.Clock, bus, () => InterruptionOf(control, flips, rig.Clock))
        : null;

    public void Drain()
    {
        while (Listener.Chunks.TryDequeue(out var chunk))
        {
            Triggers?.Accept(chunk);
            try
            {
                Announce(chunk);
            }
            catch (IOException fault)
            {
                _announcer = null;
                bus.Post(new SessionEvent.Notice($"Markers and decisions no longer go out over LSL. {fault.Message}"));
            }
        }

        Triggers?.Tick();
    }

    public void Dispose() => Triggers?.Dispose();

    private static string? InterruptionOf(SessionControl control, FlipLog flips, IClock clock)
    {
        if (control.Ending is not null)
        {
            return "the session has ended";
        }

        if (control.IsPaused)
        {
            return "the session is paused";
        }

        // While the screen's thread hangs, it can neither raise an alarm nor read the stop keys.
        return clock.Now - flips.LastFlipTime > FrozenSeconds ? "the patient's screen has frozen" : null;
    }

    private void Announce(XdfChunk chunk)
    {
        if (_announcer is null)
        {
            return;
        }

        var shiftSeconds = (rig.Clock as ShiftedClock)?.ShiftSeconds ?? 0;
        if (chunk is XdfChunk.Texts { StreamId: SessionStreams.Markers } markers)
        {
            var onStationClock = Array.ConvertAll(markers.Timestamps, time => time - shiftSeconds);
            _announcer.PushMarkers(markers with { Timestamps = onStationClock });
        }

        foreach (var (time, happened) in SessionStreams.EventsIn(chunk))
        {
            var isRunning = InterruptionOf(control, flips, rig.Clock) is null;
            if (DecisionMessage.Of(happened, manifest.Protocol, rig.Clock.Now, isRunning) is { } message)
            {
                _announcer.PushDecision(time - shiftSeconds, message);
            }
        }
    }
}

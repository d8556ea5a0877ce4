using System.Collections.Concurrent;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Sessions;

/// <summary>Feeds the bus's chunks to the decoder, and its decisions back to the bus and the screen.</summary>
internal sealed class Judging
{
    private readonly SessionManifest _manifest;
    private readonly SessionBus _bus;
    private readonly SessionControl _control;
    private readonly DelayProbe? _probe;
    private readonly MarkerFollower? _follower;
    private SessionDecoder? _decoder;

    public Judging(SessionManifest manifest, SessionBus bus, SessionControl control, DelayProbe? probe)
    {
        (_manifest, _bus, _control, _probe, Listener) = (manifest, bus, control, probe, bus.Listen());
        _follower = manifest.Protocol.FollowsMarkers ? new MarkerFollower(manifest.Protocol, bus.Post) : null;
        _decoder = new SessionDecoder(manifest, Announce);
    }

    public SessionBus.Listener Listener { get; }

    public ConcurrentQueue<SessionEvent> ForScreen { get; } = new();

    public void Drain()
    {
        while (Listener.Chunks.TryDequeue(out var chunk))
        {
            _follower?.Accept(chunk);
            _probe?.Accept(chunk);
            Guard(decoder => decoder.Accept(chunk));
        }

        if (_follower is not null && _decoder is not null && _decoder.TrialsClosed == _manifest.Protocol.TrialCount)
        {
            _control.End(SessionOutcome.Completed);
        }
    }

    public void Finish()
    {
        Drain();
        Guard(decoder => decoder.Finish());
    }

    private void Guard(Action<SessionDecoder> work)
    {
        try
        {
            if (_decoder is not null)
            {
                work(_decoder);
            }
        }
        catch (Exception fault)
        {
            // Whatever broke, the signal is worth more than the feedback: it can be decoded later, but not recorded again.
            _decoder = null;
            _bus.Post(new SessionEvent.Alarm(AlarmKind.Decoder, $"Decoding has stopped, and recording goes on without feedback. {fault.Message}"));
        }
    }

    private void Announce(SessionEvent happened)
    {
        _bus.Post(happened);
        if (happened is SessionEvent.Decided or SessionEvent.WindowDecided && _follower is null)
        {
            ForScreen.Enqueue(happened);
        }
    }
}

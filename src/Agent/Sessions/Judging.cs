using System.Collections.Concurrent;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;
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
    private readonly LatenessWatch _lateness;
    private SessionDecoder? _decoder;

    // While an interrupted session's file is gone through again: what the decoder has said, and the file has not yet.
    private Queue<SessionEvent>? _unrecorded;

    public Judging(SessionManifest manifest, SessionBus bus, SessionControl control, DelayProbe? probe, IClock clock)
    {
        _manifest = manifest;
        _bus = bus;
        _control = control;
        _probe = probe;
        _lateness = new LatenessWatch(manifest.Protocol, clock);
        Listener = bus.Listen();
        _follower = manifest.Protocol.FollowsMarkers ? new MarkerFollower(manifest.Protocol, Follow) : null;
        _decoder = new SessionDecoder(manifest, Announce);
    }

    public SessionBus.Listener Listener { get; }

    public ConcurrentQueue<SessionEvent> ForScreen { get; } = new();

    /// <summary>Brings the decoder to the very state that it had after this chunk of an interrupted session.</summary>
    public void Recall(XdfChunk chunk)
    {
        _unrecorded ??= new();
        Accept(chunk);
        foreach (var timed in SessionStreams.EventsIn(chunk))
        {
            if (MustBeKept(timed.Event))
            {
                _unrecorded.TryDequeue(out _);
            }
        }
    }

    /// <summary>Records any decision whose signal had reached the disk before the interruption, though it had not.</summary>
    public void EndRecall(SessionProgress past)
    {
        (var unrecorded, _unrecorded) = (_unrecorded?.ToList() ?? [], null);
        var lastDone = past.Trials.FindLast(trial => _manifest.Protocol.Rewards(trial.Decision.Cued));
        if (lastDone is not null && _follower is null)
        {
            ForScreen.Enqueue(lastDone.Decision);
        }

        // These are late because of the interruption, which needs no alarm of its own.
        foreach (var happened in unrecorded.Select(_lateness.Mark))
        {
            if (happened is SessionEvent.Decided decided && past.Abandoned.Contains(decided.Trial))
            {
                // The screen must not take the trial for done.
                _bus.Post(happened);
            }
            else
            {
                Publish(happened);
            }
        }
    }

    public void Drain()
    {
        while (Listener.Chunks.TryDequeue(out var chunk))
        {
            Accept(chunk);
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

    private static bool MustBeKept(SessionEvent happened) => happened is SessionEvent.Decided or SessionEvent.DecoderSaved;

    private void Accept(XdfChunk chunk)
    {
        _follower?.Accept(chunk);
        _probe?.Accept(chunk);
        Guard(decoder => decoder.Accept(chunk));
    }

    private void Follow(double time, SessionEvent started)
    {
        if (_unrecorded is null)
        {
            _bus.Post(time, started);
        }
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
        if (_unrecorded is not null)
        {
            if (MustBeKept(happened))
            {
                _unrecorded.Enqueue(happened);
            }

            return;
        }

        var marked = _lateness.Mark(happened);
        Publish(marked);
        if (marked is SessionEvent.Decided decided && _lateness.AlarmAfter(decided) is { } alarm)
        {
            _bus.Post(alarm);
        }
    }

    private void Publish(SessionEvent happened)
    {
        _bus.Post(happened);
        if (happened is SessionEvent.Decided or SessionEvent.WindowDecided or SessionEvent.TrialSpoiled && _follower is null)
        {
            ForScreen.Enqueue(happened);
        }
    }
}

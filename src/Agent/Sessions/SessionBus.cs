using System.Collections.Concurrent;
using AoBci.Agent.Outputs;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sessions;

/// <summary>Gives the file and every listener each chunk in one and the same order, without making the sender wait for any of them.</summary>
internal sealed class SessionBus(SessionFile file, IClock clock) : ITriggerLog, IDisposable
{
    private readonly Lock _order = new();
    private readonly List<Listener> _listeners = [];

    /// <summary>An event is stored and sent at once; signal waits for the next batch.</summary>
    public ManualResetEventSlim EventPosted { get; } = new();

    /// <summary>Call it before anything is posted.</summary>
    public Listener Listen()
    {
        _listeners.Add(new Listener(new(), new()));
        return _listeners[^1];
    }

    public void Post(XdfChunk chunk) => Deliver(chunk);

    public void Post(SessionEvent happened) => Record(clock.Now, happened);

    public void Post(double time, SessionEvent happened) => Record(time, happened);

    public long Record(double time, SessionEvent happened)
    {
        var entry = Deliver(SessionStreams.ChunkOf(time, happened));
        EventPosted.Set();
        return entry;
    }

    public bool IsOnDisk(long entry) => file.DurableChunks >= entry;

    public void Dispose()
    {
        _listeners.ForEach(listener => listener.Posted.Dispose());
        EventPosted.Dispose();
    }

    private long Deliver(XdfChunk chunk)
    {
        long entry;
        lock (_order)
        {
            entry = file.Add(chunk);
            foreach (var listener in _listeners)
            {
                listener.Chunks.Enqueue(chunk);
            }
        }

        foreach (var listener in _listeners)
        {
            listener.Posted.Set();
        }

        return entry;
    }

    internal sealed record Listener(ConcurrentQueue<XdfChunk> Chunks, ManualResetEventSlim Posted);
}

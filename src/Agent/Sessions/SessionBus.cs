using System.Collections.Concurrent;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sessions;

/// <summary>Gives the file and the decoder every chunk in one and the same order, without making the sender wait for either.</summary>
internal sealed class SessionBus(SessionFile file, IClock clock) : IDisposable
{
    private readonly Lock _order = new();

    public ConcurrentQueue<XdfChunk> ToDecode { get; } = new();

    public ManualResetEventSlim ChunkPosted { get; } = new();

    /// <summary>An event is stored and sent at once; signal waits for the next batch.</summary>
    public ManualResetEventSlim EventPosted { get; } = new();

    public void Post(XdfChunk chunk)
    {
        lock (_order)
        {
            file.Add(chunk);
            ToDecode.Enqueue(chunk);
        }

        ChunkPosted.Set();
    }

    public void Post(SessionEvent happened) => Post(clock.Now, happened);

    public void Post(double time, SessionEvent happened)
    {
        Post(SessionStreams.ChunkOf(time, happened));
        EventPosted.Set();
    }

    public void Dispose()
    {
        ChunkPosted.Dispose();
        EventPosted.Dispose();
    }
}

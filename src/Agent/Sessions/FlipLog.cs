using System.Collections.Concurrent;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Sessions;

/// <summary>Notes every flip on the display's thread, and leaves the making of chunks to another.</summary>
internal sealed class FlipLog(SessionBus bus)
{
    private const int FlipsPerChunk = 30;

    private readonly ConcurrentQueue<(double Time, Scene Scene)> _flips = new();
    private double _lastFlipTime = double.PositiveInfinity;

    /// <summary>Any thread may ask. Infinite before the first flip, and where other software presents.</summary>
    public double LastFlipTime => Volatile.Read(ref _lastFlipTime);

    public void Add(double flipTime, Scene scene)
    {
        _flips.Enqueue((flipTime, scene));
        Volatile.Write(ref _lastFlipTime, flipTime);
    }

    public void Post(bool evenIfFew = false)
    {
        var count = _flips.Count;
        if (count < (evenIfFew ? 1 : FlipsPerChunk))
        {
            return;
        }

        var (times, values) = (new double[count], new double[3 * count]);
        for (var at = 0; at < count && _flips.TryDequeue(out var flip); at++)
        {
            (times[at], values[3 * at], values[(3 * at) + 1], values[(3 * at) + 2]) = (flip.Time, (int)flip.Scene.Kind, flip.Scene.Trial, flip.Scene.Frame);
        }

        bus.Post(new XdfChunk.Numbers(SessionStreams.Frames, times, values));
    }
}

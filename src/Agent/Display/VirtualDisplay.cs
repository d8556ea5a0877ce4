using AoBci.Agent.Stimuli;
using AoBci.Core.Stimuli;

namespace AoBci.Agent.Display;

/// <summary>A perfect screen that nobody sees: every flip falls on the next refresh.</summary>
internal sealed class VirtualDisplay(IClock clock, double refreshHz, (int Width, int Height)? size = null) : IDisplay
{
    private readonly double _start = clock.Now;
    private long _flips;

    public (int Width, int Height)? Size => size;

    public bool IsVirtual => true;

    public void Load(IReadOnlyDictionary<PictureKey, Picture> pictures)
    {
    }

    public double Flip(ReadOnlySpan<Sprite> sprites)
    {
        var time = _start + (++_flips / refreshHz);
        clock.WaitUntil(time);
        return time;
    }

    public StationKey? ReadKey() => null;

    public void Dispose()
    {
    }
}

using AoBci.Core.Messages;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Sessions;

/// <summary>Remembers the trial whose stimulus or task stood still because the screen stopped flipping.</summary>
internal sealed class FreezeWatch
{
    private const double FreezeSeconds = 0.25;

    // The report of a lost device can come some frames after the freeze.
    private const double MemorySeconds = 1;

    private int? _shownTrial;
    private double _lastFlip;
    private int? _frozenTrial;
    private double _thawTime;

    public void Note(Scene scene, double flipTime)
    {
        if (_shownTrial is not null && flipTime - _lastFlip > FreezeSeconds)
        {
            _frozenTrial = _shownTrial;
            _thawTime = flipTime;
        }

        _shownTrial = scene.Kind is SceneKind.Stimulus or SceneKind.Task ? scene.Trial : null;
        _lastFlip = flipTime;
    }

    /// <returns>The trial of a freeze that has just ended, once only; otherwise null.</returns>
    public int? TakeFrozenTrial(double now)
    {
        var trial = now - _thawTime < MemorySeconds ? _frozenTrial : null;
        _frozenTrial = null;
        return trial;
    }
}

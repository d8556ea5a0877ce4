using System.Collections.Concurrent;
using AoBci.Agent.Stimuli;

namespace AoBci.Agent.Sources.Simulation;

/// <summary>Moves once, a self-paced while after each prompt. Two with one seed agree, which keeps the EEG and the EMG stream in step.</summary>
internal sealed class Movements(int seed) : IScreenWatcher
{
    private const double SpreadSeconds = 0.8;

    // The potential needs this long to build up.
    private static readonly double SoonestSeconds = -Planted.Potential[0].Seconds;

    private readonly Random _random = new(seed ^ 0x1C69B3F7);
    private readonly ConcurrentQueue<double> _coming = new();
    private bool _wasPrompted;
    private double _onset = double.NegativeInfinity;

    public void See(ReadOnlySpan<Sprite> sprites, double flipTime)
    {
        var prompted = false;
        foreach (var sprite in sprites)
        {
            prompted |= sprite.Depicts == Depiction.PromptToMove;
        }

        if (prompted && !_wasPrompted)
        {
            _coming.Enqueue(flipTime + SoonestSeconds + (SpreadSeconds * _random.NextDouble()));
        }

        _wasPrompted = prompted;
    }

    /// <summary>Negative while a movement is being prepared. Ask in the order of time.</summary>
    public double SecondsSinceOnset(double time)
    {
        if (_coming.TryPeek(out var next) && time >= next - SoonestSeconds)
        {
            _coming.TryDequeue(out _onset);
        }

        return time - _onset;
    }
}

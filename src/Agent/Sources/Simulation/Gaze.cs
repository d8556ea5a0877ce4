using System.Collections.Concurrent;
using AoBci.Agent.Stimuli;

namespace AoBci.Agent.Sources.Simulation;

/// <summary>Looks where the green letter last stood, and notes each change of picture: strongly there, faintly elsewhere.</summary>
internal sealed class Gaze(int seed) : IScreenWatcher
{
    private const double PeripheralStrength = 0.15;

    private readonly Random _random = new(seed);
    private readonly Dictionary<(double X, double Y), PictureKey> _seen = [];
    private (double X, double Y) _fixation;
    private double _attention = 1;

    /// <summary>Filled by the display's thread and emptied by the source's.</summary>
    public ConcurrentQueue<(double Time, double Strength)> Changes { get; } = new();

    public void See(ReadOnlySpan<Sprite> sprites, double flipTime)
    {
        foreach (var sprite in sprites)
        {
            var place = (sprite.X, sprite.Y);
            if (_seen.TryGetValue(place, out var before) && before == sprite.Picture)
            {
                continue;
            }

            _seen[place] = sprite.Picture;
            if (sprite.Picture.Kind == PictureKind.CuedLetter)
            {
                (_fixation, _attention) = (place, 0.6 + (0.8 * _random.NextDouble()));
            }
            else if (sprite.Picture.Kind == PictureKind.Hand)
            {
                Changes.Enqueue((flipTime, place == _fixation ? _attention : PeripheralStrength));
            }
        }
    }
}

using System.Collections.Concurrent;
using AoBci.Agent.Stimuli;

namespace AoBci.Agent.Sources.Simulation;

/// <summary>Looks where the green cue last stood, or at a stimulus that stands alone, and notes each change: strongly there, faintly elsewhere.</summary>
internal sealed class Gaze(int seed) : IScreenWatcher
{
    private readonly Random _random = new(seed);
    private readonly Dictionary<(double X, double Y), PictureKey> _seen = [];
    private (double X, double Y)? _cue;
    private bool _wasCued;
    private bool _wasLight;
    private double _keenness = 1;

    /// <summary>Filled by the display's thread and emptied by the source's.</summary>
    public ConcurrentQueue<(double Time, double Strength)> Changes { get; } = new();

    /// <summary>The stimulus that the eyes were on in the last frame.</summary>
    public Depiction Watched { get; private set; }

    public void See(ReadOnlySpan<Sprite> sprites, double flipTime)
    {
        var (stimuli, cued, light) = (0, false, false);
        foreach (var sprite in sprites)
        {
            stimuli += IsStimulus(sprite) ? 1 : 0;
            light |= sprite.Depicts == Depiction.LightGround;
            (_cue, cued) = sprite.Depicts == Depiction.Cue ? ((sprite.X, sprite.Y), true) : (_cue, cued);
        }

        _keenness = cued && !_wasCued ? 0.6 + (0.8 * _random.NextDouble()) : _keenness;
        if (light && !_wasLight)
        {
            Changes.Enqueue((flipTime, Planted.FlickerStrength * _keenness));
        }

        (_wasCued, _wasLight, Watched) = (cued, light, Depiction.Nothing);
        if (stimuli == 0)
        {
            _seen.Clear();
        }

        foreach (var sprite in sprites)
        {
            if (IsStimulus(sprite))
            {
                Notice(sprite, isWatched: stimuli == 1 || _cue == (sprite.X, sprite.Y), flipTime);
            }
        }
    }

    private static bool IsStimulus(Sprite sprite) => sprite.Depicts is Depiction.LeftHand or Depiction.RightHand or Depiction.Body or Depiction.Pattern;

    private void Notice(Sprite sprite, bool isWatched, double flipTime)
    {
        Watched = isWatched ? sprite.Depicts : Watched;
        if (_seen.TryGetValue((sprite.X, sprite.Y), out var before) && before == sprite.Picture)
        {
            return;
        }

        _seen[(sprite.X, sprite.Y)] = sprite.Picture;
        var strength = sprite.Depicts switch
        {
            // A pattern that moves at every frame is answered where it turns round.
            Depiction.Pattern => sprite.Cycle is 0 or 0.5 ? Planted.PatternStrength : 0,
            Depiction.Body => 1 + (Planted.StepDepth * Math.Cos(2 * Math.Tau * sprite.Cycle)),
            _ => 1,
        };
        Changes.Enqueue((flipTime, strength * (isWatched ? _keenness : Planted.PeripheralStrength)));
    }
}

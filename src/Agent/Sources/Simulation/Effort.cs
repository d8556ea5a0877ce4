using System.Collections.Concurrent;
using AoBci.Agent.Stimuli;

namespace AoBci.Agent.Sources.Simulation;

/// <summary>Does as the screen asks, and notes how far that lowers the rhythms of the left hand's, the legs' and the right hand's cortex.</summary>
internal sealed class Effort
{
    private const double NeighbourShare = 1.0 / 3;

    private Depiction _limb = Depiction.Body;
    private bool _imaginesAlong;
    private Suppression _last;

    /// <summary>Filled by the display's thread and emptied by the source's.</summary>
    public ConcurrentQueue<(double Time, Suppression Level)> Changes { get; } = new();

    /// <param name="watched">The stimulus that the eyes are on.</param>
    public void See(ReadOnlySpan<Sprite> sprites, Depiction watched, double flipTime)
    {
        var watchesAction = watched is Depiction.LeftHand or Depiction.RightHand or Depiction.Body;
        _limb = watchesAction ? watched : _limb;
        var db = !watchesAction ? 0 : _imaginesAlong ? Planted.ImageryDb : Planted.ObservationDb;
        foreach (var sprite in sprites)
        {
            _imaginesAlong = sprite.Depicts == Depiction.AskToImagineAlong || (_imaginesAlong && sprite.Depicts != Depiction.AskToWatch);
            db = sprite.Depicts == Depiction.PromptToImagine ? Planted.ImageryDb : sprite.Depicts == Depiction.PromptToMove ? Planted.MovementDb : db;
        }

        var level = new Suppression(Of(Depiction.LeftHand, db), Of(Depiction.Body, db), Of(Depiction.RightHand, db), watched == Depiction.Nothing ? 0 : Planted.WatchingAlphaDb);
        if (level != _last)
        {
            Changes.Enqueue((flipTime, _last = level));
        }
    }

    private double Of(Depiction limb, double db) => limb == _limb ? db : NeighbourShare * db;

    internal readonly record struct Suppression(double LeftHandDb, double LegsDb, double RightHandDb, double VisionDb);
}

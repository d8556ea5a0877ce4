using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Stimuli;

/// <summary>Which prepared pictures make up each scene, and where they stand.</summary>
internal sealed class Stage(Protocol protocol, double refreshHz)
{
    private readonly HandStimulus[] _hands = [.. protocol.Targets.Select(target => target.Hand!)];
    private readonly Sprite[] _sprites = new Sprite[protocol.Targets.Count];

    /// <returns>Valid until the next call.</returns>
    public ReadOnlySpan<Sprite> Compose(Scene scene)
    {
        var cued = _hands[scene.Target];
        var caption = new PictureKey(PictureKind.Caption, Index: (int)scene.Kind);
        switch (scene.Kind)
        {
            case SceneKind.Cue or SceneKind.Stimulus:
                for (var target = 0; target < _hands.Length; target++)
                {
                    _sprites[target] = new Sprite(PictureOf(target, scene), _hands[target].X, _hands[target].Y);
                }

                return _sprites;
            case SceneKind.Reward:
                _sprites[0] = new Sprite(new PictureKey(PictureKind.Hand, scene.Target, cued.PicturesPerCycle / 2), cued.X, cued.Y);

                // Just clear of the hand, on the side that has room.
                _sprites[1] = new Sprite(caption, cued.X, Math.Clamp(cued.Y + ((cued.Y > 0.5 ? -0.57 : 0.57) * protocol.Presentation!.StimulusSize), 0.04, 0.96));
                return _sprites.AsSpan(0, 2);
            case SceneKind.Miss:
                _sprites[0] = new Sprite(caption, cued.X, cued.Y);
                return _sprites.AsSpan(0, 1);
            case SceneKind.Blank or SceneKind.Rest:
                return [];
            default:
                _sprites[0] = new Sprite(caption, 0.5, 0.5);
                return _sprites.AsSpan(0, 1);
        }
    }

    private PictureKey PictureOf(int target, Scene scene) => scene.Kind == SceneKind.Cue
        ? new PictureKey(target == scene.Target ? PictureKind.CuedLetter : PictureKind.Letter, target)
        : new PictureKey(PictureKind.Hand, target, scene.Frame / _hands[target].FramesPerPictureAt(refreshHz) % _hands[target].PicturesPerCycle);
}

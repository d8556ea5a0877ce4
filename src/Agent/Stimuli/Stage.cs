using AoBci.Agent.Stimuli.Game;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Stimuli;

/// <summary>Which prepared pictures make up each scene, and where they stand.</summary>
internal sealed class Stage(StagePlan plan, double refreshHz)
{
    private readonly GameStage? _game = plan.Blocks.FirstOrDefault(block => block.Block.Game is not null) is { } first ? new(first.Layout, plan.ScreenWidth, plan.ScreenHeight) : null;

    public void Compose(Scene scene, GameView? game, SpriteList sprites)
    {
        var block = plan.Blocks[scene.Block - 1];
        if (game is { } view)
        {
            _game?.Compose(view, sprites);
        }

        switch (scene.Kind)
        {
            case SceneKind.Cue or SceneKind.Stimulus:
                foreach (var slot in block.Slots)
                {
                    if (slot.Target == scene.Target || !block.Block.Alone)
                    {
                        AddTarget(scene, block, slot, sprites);
                    }
                }

                break;
            case SceneKind.Reward or SceneKind.Miss:
                AddFeedback(scene, block, sprites);
                break;
            case SceneKind.Countdown:
                var secondsLeft = Math.Max(1, (int)Math.Ceiling(block.Phases[scene.Phase!.Value].Seconds - (scene.Frame / refreshHz)));
                sprites.Add(new Sprite(new(PictureKind.Countdown, Index: secondsLeft), block.Layout.CentreX, 0.5));
                break;
            default:
                AddWords(scene, block, sprites);
                break;
        }
    }

    private static void AddWords(Scene scene, StagePlan.BlockPlan block, SpriteList sprites)
    {
        var caption = scene.Phase is { } phase ? block.PhaseCaptions[phase] : block.SceneCaptions[(int)scene.Kind];
        var depicts = (scene.Kind, block.Block.Activity) switch
        {
            (SceneKind.Task, Activity.Imagine) => Depiction.PromptToImagine,
            (SceneKind.Task, Activity.Move) => Depiction.PromptToMove,
            (SceneKind.Ready, Activity.Imagine) when !Array.Exists(block.Phases, static phase => phase.Kind == PhaseKind.Task) => Depiction.AskToImagineAlong,
            (SceneKind.Ready, _) => Depiction.AskToWatch,
            _ => Depiction.Nothing,
        };
        var hasCross = scene.Kind is SceneKind.Idle or SceneKind.Resting;
        if (hasCross || (scene.Kind == SceneKind.Task && caption is null))
        {
            sprites.Add(new Sprite(new(PictureKind.Cross), block.Layout.CentreX, 0.5) { Depicts = depicts });
        }

        if (caption is { } set)
        {
            sprites.Add(new Sprite(new(PictureKind.Caption, set), block.Layout.CentreX, hasCross ? 0.68 : 0.5) { Depicts = depicts });
        }
    }

    private static void AddFeedback(Scene scene, StagePlan.BlockPlan block, SpriteList sprites)
    {
        var (x, y) = (block.Layout.CentreX, 0.5);
        foreach (var slot in block.Slots)
        {
            if (slot.Target != scene.Target)
            {
                continue;
            }

            (x, y) = slot.Place;
            if (scene.Kind == SceneKind.Reward)
            {
                var held = slot.Stimulus.PlaysOnce ? slot.Stimulus.PicturesPerCycle - 1 : slot.Stimulus.PicturesPerCycle / 2;
                sprites.Add(new Sprite(new(PictureKind.Stimulus, slot.Look, held), x, y));

                // Just clear of the picture, on the side that has room.
                y = Math.Clamp(y + ((y > 0.5 ? -0.57 : 0.57) * block.Layout.Size), 0.04, 0.96);
            }
        }

        if (block.SceneCaptions[(int)scene.Kind] is { } set)
        {
            sprites.Add(new Sprite(new(PictureKind.Caption, set), x, y));
        }
    }

    private void AddTarget(Scene scene, StagePlan.BlockPlan block, StagePlan.Slot slot, SpriteList sprites)
    {
        var (stimulus, (x, y)) = (slot.Stimulus, slot.Place);
        if (scene.Kind == SceneKind.Cue)
        {
            var cued = slot.Target == scene.Target;
            sprites.Add(new Sprite(new(cued ? PictureKind.CuedLetter : PictureKind.Letter, slot.Target), x, y) { Depicts = cued ? Depiction.Cue : Depiction.Nothing });
            return;
        }

        if (block.Block.Flicker is { } flicker)
        {
            var (light, side) = (flicker.IsLightAt(scene.Frame, refreshHz), StageLayout.GroundScale * block.Layout.Size);
            sprites.Add(new Sprite(new(PictureKind.Fill, Index: (int)(light ? Fill.White : Fill.Black)), x, y)
            {
                Size = (side * plan.ScreenHeight / plan.ScreenWidth, side),
                Depicts = light ? Depiction.LightGround : Depiction.Nothing,
            });
        }

        var picture = stimulus.PictureAt(scene.Frame, refreshHz);
        sprites.Add(new Sprite(new(PictureKind.Stimulus, slot.Look, picture), x, y)
        {
            Depicts = stimulus.Kind switch
            {
                StimulusKind.Checkerboard => Depiction.Pattern,
                StimulusKind.Walker or StimulusKind.SitToStand or StimulusKind.StandToSit => Depiction.Body,
                _ => (stimulus.Side ?? plan.Side) == BodySide.Left ? Depiction.LeftHand : Depiction.RightHand,
            },
            Cycle = stimulus.Kind == StimulusKind.Checkerboard ? picture / (2.0 * (stimulus.PicturesPerCycle - 1)) : (double)picture / stimulus.PicturesPerCycle,
        });
    }
}

using System.Drawing;
using AoBci.Agent.Stimuli.Game;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli;
using SkiaSharp;

namespace AoBci.Agent.Stimuli;

/// <summary>Every picture that a session can show, drawn before its first trial.</summary>
internal static class StagePictures
{
    private static readonly SKColor Ink = new(0xE6, 0xEA, 0xEE);
    private static readonly SKColor FaintInk = new(0x6B, 0x76, 0x82);
    private static readonly SKColor Green = new(0x4A, 0xDE, 0x80);

    public static Dictionary<PictureKey, Picture> Prepare(StagePlan plan, StimulusShelf? shelf, CancellationToken cancellation)
    {
        // Words first: one that no font can draw is then refused at once.
        var pictures = new Dictionary<PictureKey, Picture>();
        AddWords(pictures, plan);
        if (plan.Blocks.FirstOrDefault(block => block.Block.Game is not null) is { } game)
        {
            GamePictures.Prepare(pictures, plan.Protocol.Presentation!.GameWording ?? new(), game.Layout, plan.ScreenWidth, plan.ScreenHeight);
        }

        foreach (var alike in plan.Looks.Index().GroupBy(look => (look.Item.SizePixels, look.Item.OnGround, IsOwn: look.Item.Stimulus.Kind == StimulusKind.Library)))
        {
            var ((sizePixels, onGround, isOwn), stimuli) = (alike.Key, alike.Select(look => look.Item.Stimulus));
            var cycles = isOwn && shelf is not null
                ? [.. stimuli.Select(stimulus => shelf.Pictures(stimulus, sizePixels))]
                : DrawnStimuli.RenderAll(stimuli, plan.Side, sizePixels, onGround ? Color.Transparent : DrawnStimuli.Background, cancellation);
            foreach (var (key, picture) in alike.Zip(cycles).SelectMany(look => look.Second.Select((picture, index) => (new PictureKey(PictureKind.Stimulus, look.First.Index, index), picture))))
            {
                pictures[key] = picture;
            }
        }

        pictures[new(PictureKind.Fill, Index: (int)Fill.Black)] = new(1, 1, [0x00, 0x00, 0x00, 0xFF]);
        pictures[new(PictureKind.Fill, Index: (int)Fill.White)] = new(1, 1, [0xFF, 0xFF, 0xFF, 0xFF]);
        pictures[new(PictureKind.Fill, Index: (int)Fill.Amber)] = new(1, 1, [0xF2, 0xA9, 0x2C, 0xFF]);
        return pictures;
    }

    private static void AddWords(Dictionary<PictureKey, Picture> pictures, StagePlan plan)
    {
        foreach (var (set, words) in plan.Captions.Index())
        {
            var (share, room, colour) = words.Scene switch
            {
                SceneKind.Reward => (0.055f, 0.08, Green),
                SceneKind.Task => (0.085f, 0.8, Green),
                SceneKind.Resting or SceneKind.Idle => (0.04f, 0.2, Ink),
                SceneKind.Miss => (0.055f, 0.3, Ink),
                _ => (0.055f, 0.8, Ink),
            };
            pictures[new(PictureKind.Caption, set)] = Lettering.Paragraph(words.Text, share * plan.ScreenHeight, words.WidthPixels, colour, (int)(room * plan.ScreenHeight));
        }

        // The ring tells the cue apart for a patient who cannot tell green from grey.
        foreach (var slot in plan.Blocks.SelectMany(block => block.Slots).DistinctBy(slot => slot.Target))
        {
            var sizePixels = Math.Min(plan.Looks[slot.Look].SizePixels / 2, plan.ScreenHeight / 4);
            pictures[new(PictureKind.Letter, slot.Target)] = Lettering.Badge(slot.Stimulus.Cue, sizePixels, FaintInk, ringed: false);
            pictures[new(PictureKind.CuedLetter, slot.Target)] = Lettering.Badge(slot.Stimulus.Cue, sizePixels, Green, ringed: true);
        }

        pictures[new(PictureKind.Cross)] = Lettering.Badge("+", plan.ScreenHeight / 4, Ink, ringed: false);
        var longest = plan.Blocks.SelectMany(block => block.Phases).Where(phase => phase.Kind == PhaseKind.Countdown).Max(phase => (double?)phase.Seconds) ?? 0;
        for (var second = 1; second <= Math.Ceiling(longest); second++)
        {
            pictures[new(PictureKind.Countdown, Index: second)] = Lettering.Badge($"{second}", plan.ScreenHeight / 3, Ink, ringed: false);
        }
    }
}

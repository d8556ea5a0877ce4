using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>The lines of the palm and wrist, and the knuckles, tendons and veins on the back of the hand.</summary>
internal static class PalmMarks
{
    public static Mark[] Marks(HandSkeleton hand) => [.. Front(hand.Palm), .. Tendons(hand), .. Veins(hand.Palm)];

    private static Mark[] Front(Frame palm)
    {
        return
        [
            new(Facing(0, 62), new(75, 110, 60), new(1.08f, 1.13f, 1.2f)),
            new(Facing(-22, 36), new(22, 30, 22), Skin.Flush),
            new(Facing(26, 40), new(18, 36, 20), Skin.Flush),
            new(Facing(4, 90), new(48, 14, 16), Skin.Flush),

            // The distal and proximal transverse creases, the thenar crease, and the two at the wrist.
            .. Line(new(52, 68), new(-20, 92), bow: -9, depth: 0.9f),
            .. Line(new(30, 44), new(-50, 76), bow: 8, depth: 0.8f),
            .. Line(new(-5, 2), new(-36, 76), bow: -17, depth: 0.9f),
            .. Line(new(5, 10), new(3, 76), bow: -2, depth: 0.35f),
            .. Line(new(28, 3), new(-26, 4), bow: 3, depth: 0.6f),
            .. Line(new(26, -5), new(-25, -5), bow: 2, depth: 0.3f),

            // The tendons of the wrist's flexors.
            new(Facing(-1, -25), new(4, 36, 14), Vector3.One) { Relief = 0.45f },
            new(Facing(-10, -28), new(4.5f, 36, 14), Vector3.One) { Relief = 0.4f },
        ];

        Frame Facing(float x, float y) => palm.Moved(x, y, -18).TurnedAboutY(180);

        // A fine line at the bottom of a broad, shallow valley.
        Mark[] Line(Vector2 from, Vector2 to, float bow, float depth)
        {
            var (start, end) = (palm.At(from.X, from.Y, -17), palm.At(to.X, to.Y, -17));
            var line = Mark.Stroke(start, end, -palm.Z, 1.1f, bow, Vector3.Lerp(Vector3.One, Skin.Fold, 0.8f * depth), -0.12f * depth);
            return [line, line with { Radii = line.Radii with { Y = 5 }, Tint = Vector3.Lerp(Vector3.One, Skin.Fold, 0.15f * depth), Relief = -0.45f * depth }];
        }
    }

    private static IEnumerable<Mark> Tendons(HandSkeleton hand)
    {
        foreach (var finger in hand.Fingers)
        {
            var (palm, knuckle) = (hand.Palm, finger.First.Start);
            var crest = Frame.Between(knuckle, knuckle + palm.Y + finger.First.Frame.Y, palm.Z).Moved(0, 0, 11);
            yield return new Mark(crest, new(10, 12, 9), Skin.Flush) { Relief = 1.3f };
            var wrist = palm.At(palm.ToLocal(knuckle).X * 0.3f, 14, 13);
            yield return Mark.Stroke(wrist, knuckle + palm.Direction(new(0, 14, 12)), palm.Z, 4, 0, new(1.02f, 1.04f, 1.04f), 0.4f);
        }
    }

    private static Mark[] Veins(Frame palm)
    {
        return [Vein(new(-20, -25), new(-12, 74), -7), Vein(new(-16, 22), new(10, 72), 5), Vein(new(8, -10), new(24, 66), 4)];

        Mark Vein(Vector2 from, Vector2 to, float bow) =>
            Mark.Stroke(palm.At(from.X, from.Y, 13), palm.At(to.X, to.Y, 13), palm.Z, 3, bow, new(0.91f, 0.96f, 1.02f), 0.3f);
    }
}

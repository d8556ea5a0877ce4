using System.Numerics;
using AoBci.Agent.Stimuli.Rendering;

namespace AoBci.Agent.Stimuli.Hands;

/// <summary>The forearm, wrist and palm, with the muscles and webs that follow the thumb and fingers.</summary>
internal static class PalmFlesh
{
    public static Shape[] Shapes(HandSkeleton hand) =>
        [.. Wrist(hand.Palm), .. Metacarpals(hand), .. Cushions(hand), .. ThumbBase(hand), .. Webs(hand)];

    private static Shape[] Wrist(Frame palm) =>
    [
        new(palm.Moved(1, 12, -1), 46, new(25, 18, 15), new(34, 26, 10), blend: 0),
        new(Frame.World.Moved(1, -150, -2), 142, new(38, 30, 30), new(27, 22, 18), blend: 12),

        // The head of the ulna.
        Shape.Ellipsoid(Frame.World.Moved(18, -12, 6), new(8, 11, 8), blend: 9),
    ];

    private static IEnumerable<Shape> Metacarpals(HandSkeleton hand)
    {
        foreach (var finger in hand.Fingers)
        {
            var knuckle = finger.First.Start;
            var carpal = hand.Palm.At(hand.Palm.ToLocal(knuckle).X * 0.5f, 24, 3);
            yield return Shape.Between(carpal, knuckle, hand.Palm.Z, new(9), new Vector3(10.4f, 10.5f, 10.8f) * finger.Girth, blend: 8);
        }
    }

    private static Shape[] Cushions(HandSkeleton hand)
    {
        var (palm, fingers) = (hand.Palm, hand.Fingers);
        return
        [
            // The hypothenar mass, along the little finger's edge of the palm.
            Shape.Between(palm.At(16, 24, -10), fingers[3].First.Start + palm.Direction(new(-1, -18, -4)), palm.Z, new(14, 20, 13), new(11.5f, 20, 11), blend: 9),
            Shape.Between(Under(fingers[0], 1), Under(fingers[1], 3), palm.Z, new(14, 10, 8), new(14, 10, 8), blend: 7),
            Shape.Between(Under(fingers[2], 2), Under(fingers[3], 2), palm.Z, new(14, 10, 8), new(12, 8.5f, 7.5f), blend: 7),
        ];

        Vector3 Under(Digit finger, float forward) =>
            Vector3.Lerp(finger.First.Start, finger.First.End, 0.1f) + palm.Direction(new(0, forward - 4, -8));
    }

    private static Shape[] ThumbBase(HandSkeleton hand)
    {
        var (palm, metacarpal) = (hand.Palm, hand.Thumb.First);
        var thenar = Frame.Between(palm.At(-5, 14, -12), metacarpal.Along(1, z: -4), palm.Z);
        var index = hand.Fingers[0].First.Start;
        return
        [
            new(metacarpal.Frame, metacarpal.Length - 3, new(12.5f, 15, 12.5f), new(10.5f), blend: 10),
            Shape.Ellipsoid(thenar.Moved(0, 23, -1), new(18, 29, 14), blend: 8),

            // The first dorsal interosseous muscle, then the web that stretches from thumb to index finger.
            Shape.Between(metacarpal.Along(0.5f), index + palm.Direction(new(-1, -20, -2)), palm.Z, new(12, 12, 10), new(11, 16, 10), blend: 9),
            Shape.Between(metacarpal.Along(0.95f, z: -3), index + palm.Direction(new(4, -22, -8)), palm.Y, new(6, 8, 9), new(6, 10, 11), blend: 10),
        ];
    }

    private static IEnumerable<Shape> Webs(HandSkeleton hand) => hand.Fingers.Zip(hand.Fingers.Skip(1), (one, next) =>
        Shape.Between(
            (one.First.Along(0, z: -3) + next.First.Along(0, z: -3)) / 2,
            (one.First.Along(0.3f, z: -5) + next.First.Along(0.3f, z: -5)) / 2,
            one.First.Frame.Z,
            new(8, 8, 8),
            new(8, 6, 4.5f),
            blend: 4));
}

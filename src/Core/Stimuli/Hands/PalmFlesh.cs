using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>The forearm, wrist and palm, with the muscles and webs that follow the thumb and fingers.</summary>
internal static class PalmFlesh
{
    public static Shape[] Shapes(HandSkeleton hand) =>
        [.. Wrist(hand.Palm), .. Metacarpals(hand), .. Cushions(hand), .. ThumbBase(hand), .. Webs(hand)];

    private static Shape[] Wrist(Frame palm) =>
    [
        new(palm.Moved(2, 10, -2), 52, new(25, 22, 15), new(36, 30, 12), blend: 0),
        new(Frame.World.Moved(1, -130, -2), 132, new(39, 30, 30), new(27, 30, 17.5f), blend: 6),

        // The head of the ulna.
        Shape.Ellipsoid(Frame.World.Moved(17, -10, 6), new(7, 11, 7.5f), blend: 8),
    ];

    private static IEnumerable<Shape> Metacarpals(HandSkeleton hand)
    {
        foreach (var finger in hand.Fingers)
        {
            var knuckle = finger.First.Start;
            var carpal = hand.Palm.At(hand.Palm.ToLocal(knuckle).X * 0.5f, 24, 3);
            yield return Shape.Between(carpal, knuckle, hand.Palm.Z, new(10, 10, 8.5f), new Vector3(10.2f, 10.5f, 10.6f) * finger.Girth, blend: 10);
        }
    }

    private static Shape[] Cushions(HandSkeleton hand)
    {
        var (palm, fingers) = (hand.Palm, hand.Fingers);
        return
        [
            // The hypothenar mass, along the little finger's edge of the palm.
            Shape.Ellipsoid(Frame.Between(palm.At(22, 41, -11), fingers[3].First.Start + palm.Direction(new(-1, 0, -3)), palm.Z), new(15.5f, 37, 13), blend: 11),

            // The pad that runs under the knuckles.
            Shape.Between(Under(fingers[0], 2), Under(fingers[1], 0), palm.Z, new(17, 9, 7.5f), new(18, 10, 8), blend: 9),
            Shape.Between(Under(fingers[2], -3), Under(fingers[3], -1), palm.Z, new(18, 10, 7.5f), new(15, 8, 6.5f), blend: 9),
        ];

        Vector3 Under(Digit finger, float inward) => finger.First.Along(0.1f) + palm.Direction(new(inward, -2, -6));
    }

    private static Shape[] ThumbBase(HandSkeleton hand)
    {
        var (palm, metacarpal) = (hand.Palm, hand.Thumb.First);
        var thenar = Frame.Between(palm.At(-6, 12, -10), metacarpal.Along(1, z: -4), palm.Z);
        var index = hand.Fingers[0].First.Start;
        return
        [
            new(metacarpal.Frame, metacarpal.Length - 3, new(12, 20, 12), new(10.5f), blend: 12),
            Shape.Ellipsoid(thenar.Moved(0, 23, -1), new(18, 29, 12.5f), blend: 13),

            // The first dorsal interosseous muscle, then the web that stretches from thumb to index finger.
            Shape.Between(metacarpal.Along(0.5f), index + palm.Direction(new(-1, -20, -2)), palm.Z, new(12, 12, 10), new(11, 16, 10), blend: 9),
            Shape.Between(metacarpal.Along(1.05f, z: -2), index + palm.Direction(new(3, -17, -6)), palm.Y, new(5, 8, 9), new(6, 10, 12), blend: 13),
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

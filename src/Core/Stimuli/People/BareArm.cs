using AoBci.Core.Stimuli.Hands;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>An arm below its sleeve, and a hand with the bones of the close-up one and plainer flesh.</summary>
internal static class BareArm
{
    private static readonly HandPose Flat = new(0, new(36, 8, 50, 8, 6), new(5, 10, 12), new(0, 10, 14), new(-4, 10, 14), new(-10, 10, 14));
    private static readonly HandPose Loose = new(0, new(26, 24, 66, 14, 14), new(2, 16, 26), new(0, 22, 34), new(-1, 28, 38), new(-4, 32, 40));

    public static Part Of(BodyHalf half)
    {
        var (upper, lower) = (half.Arm.Upper, half.Arm.Lower);
        Shape[] shapes =
        [
            new(upper.Moved(0, 150, 0), Body.UpperArm - 150, new(41, 40, 47), new(35, 35, 36), blend: 0),
            new(lower, 65, new(34, 34, 35), new(38, 50, 40), blend: 2),
            Shape.Between(lower.At(0, 65, 0), half.Arm.End, half.Hand.Z, new(39, 40, 38), new(27, 20, 20), blend: 0),
            .. Hand(half),
        ];
        return new Part(shapes, [new(lower.Moved(0, 0, -34).TurnedAboutY(180), new(36, 40, 30), Skin.Flush)], Skin.Material) { IsSeparate = true };
    }

    private static IEnumerable<Shape> Hand(BodyHalf half)
    {
        var wrist = half.Hand with { X = half.Hand.X * -half.Side };
        var hand = new HandSkeleton(Flat.Towards(Loose, half.Curl));
        yield return new Shape(wrist.Moved(2, 22, -2), 52, new(28, 24, 17), new(38, 20, 13), blend: 8);
        yield return Flesh(hand.Thumb.First, 17, 12, blend: 10);
        yield return Flesh(hand.Thumb.Second, 11.5f, 10.5f, blend: 2);
        yield return Flesh(hand.Thumb.Last with { Length = 22 }, 10.5f, 8.5f, blend: 0);
        foreach (var finger in hand.Fingers)
        {
            yield return Flesh(finger.First, 10.5f * finger.Girth, 9.4f * finger.Girth, blend: 2);
            var tip = new Bone(Frame.Between(finger.Second.Start, finger.Last.End, finger.Second.Frame.Z), finger.Second.Length + 14);
            yield return Flesh(tip, 9.2f * finger.Girth, 7.4f * finger.Girth, blend: 0);
        }

        Shape Flesh(Bone bone, float start, float end, float blend) => new(wrist.Place(bone.Frame), bone.Length, new(start), new(end), blend);
    }
}

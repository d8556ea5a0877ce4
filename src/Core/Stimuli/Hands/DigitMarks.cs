using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>Nails, the wrinkles over each joint, the creases under it, and the flush of knuckles and fingertips.</summary>
internal static class DigitMarks
{
    public static Mark[] Finger(Digit finger) =>
    [
        Crease(finger.First.Frame.Moved(0, finger.First.Length * 0.47f, 0), 10 * finger.Girth),
        .. Joint(finger.First, finger.Second, 9 * finger.Girth, wrinkles: 5),
        Crease(finger.Second.Frame.Moved(0, 2, 0), 9 * finger.Girth),
        .. Joint(finger.Second, finger.Last, 7.3f * finger.Girth, wrinkles: 3),
        .. Tip(finger),
    ];

    public static Mark[] Thumb(Digit thumb) =>
    [
        Crease(thumb.Second.Frame.Moved(0, 7, 0), 10.5f),
        .. Joint(thumb.Second, thumb.Last, 9.6f, wrinkles: 5),
        .. Tip(thumb),
    ];

    private static IEnumerable<Mark> Joint(Bone before, Bone after, float radius, int wrinkles)
    {
        var joint = Frame.Between(after.Start, after.Start + before.Frame.Y + after.Frame.Y, before.Frame.Z + after.Frame.Z);
        yield return Crease(joint, radius);
        yield return new Mark(joint.Moved(0, 0, radius), new(radius * 1.3f, radius * 1.4f, radius), Skin.Flush);

        // Bending stretches the wrinkles flat.
        var slack = 0.25f + 0.75f * MathF.Max(Vector3.Dot(before.Frame.Y, after.Frame.Y), 0);
        for (var wrinkle = 0; wrinkle < wrinkles; wrinkle++)
        {
            var offset = wrinkle - (wrinkles - 1) / 2f;
            var line = joint.Moved(wrinkle % 2 - 0.5f, offset * 2.1f, radius - 1).TurnedAboutZ(wrinkle % 3 * 3 - 3);
            yield return new Mark(line, new(radius * (0.95f - 0.1f * MathF.Abs(offset)), 0.85f, 5), Vector3.Lerp(Vector3.One, Skin.Fold, 0.45f * slack))
            {
                Relief = -0.09f * slack,
                Bow = -offset * 1.1f,
            };
        }
    }

    private static Mark Crease(Frame joint, float radius) =>
        new(joint.TurnedAboutY(180).Moved(0, 0, radius * 0.8f), new(radius * 1.2f, 1.2f, radius * 0.9f), Skin.Fold) { Relief = -0.14f, Bow = -0.8f };

    private static Mark[] Tip(Digit digit)
    {
        var (bone, girth) = (digit.Last, digit.Girth);
        var nail = bone.Frame.Moved(0, bone.Length - 7.6f * girth, 4.6f * girth);
        var radii = new Vector3(5.5f, 6.9f, 4.6f) * girth;
        return
        [
            new(bone.Frame.Moved(0, bone.Length * 0.75f, -5).TurnedAboutY(180), new(13, 16, 12), Skin.Flush),
            new(nail, radii + new Vector3(2.6f, 3.5f, 3), Skin.Flush),
            new(nail, radii + new Vector3(0.6f), new(0.84f, 0.74f, 0.72f)) { IsPlate = true },
            new(nail, radii, new(1.3f, 1.5f, 1.8f)) { IsPlate = true, Gloss = 0.55f },
            new(nail.Moved(0, -5.2f * girth, 1), new Vector3(4.4f, 2.6f, 4) * girth, new(1.08f, 1.25f, 1.3f)),
            new(nail.Moved(0, 6.1f * girth, -1.5f), new Vector3(6, 1.4f, 5) * girth, new(1.15f, 1.5f, 1.55f)) { Bow = -1.8f },
        ];
    }
}

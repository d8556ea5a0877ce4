using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>The flesh of the fingers and thumb: waisted shafts, wider joints and a soft pad under each bone.</summary>
internal static class DigitFlesh
{
    public static Shape[] Finger(Digit finger)
    {
        var (first, second, girth) = (finger.First, finger.Second, finger.Girth);
        return
        [
            Shaft(first, 0.05f, 0.92f, new Vector3(10.6f, 10, 11) * girth, new Vector3(9.6f, 9, 8.9f) * girth, blend: 7),
            Pad(first, 0.6f, -3.2f * girth, new(9.2f * girth, first.Length * 0.45f, 7.8f * girth)),
            Joint(second, new Vector3(9.1f, 8.5f, 8.5f) * girth),
            Shaft(second, 0.1f, 0.95f, new Vector3(9.2f, 8, 8.3f) * girth, new Vector3(8.4f, 7, 7.1f) * girth, blend: 1.5f),
            Pad(second, 0.48f, -2.3f * girth, new(8.5f * girth, second.Length * 0.55f, 7 * girth)),
            .. Tip(finger),
        ];
    }

    public static Shape[] Thumb(Digit thumb) =>
    [
        Shaft(thumb.Second, 0.03f, 0.85f, new(11.8f, 12, 11.4f), new(10.5f, 10, 9.6f), blend: 7),
        Pad(thumb.Second, 0.5f, -3, new(10, 19, 8.4f)),
        Joint(thumb.Last, new(10.2f, 9, 8.9f)),
        .. Tip(thumb),
    ];

    private static Shape[] Tip(Digit digit)
    {
        var (bone, girth) = (digit.Last, digit.Girth);
        return
        [
            Shaft(bone, 0, 1 - 7.5f * girth / bone.Length, new Vector3(8.2f, 7, 6.9f) * girth, new Vector3(7.5f, 7.5f, 5.4f) * girth, blend: 1.5f),
            Pad(bone, 0.53f, -1.9f * girth, new(7.9f * girth, bone.Length * 0.47f, 6.1f * girth)),
        ];
    }

    private static Shape Shaft(Bone bone, float from, float to, Vector3 startRadii, Vector3 endRadii, float blend) =>
        new(bone.Frame with { Origin = bone.Along(from) }, bone.Length * (to - from), startRadii, endRadii, blend);

    private static Shape Pad(Bone bone, float share, float z, Vector3 radii) =>
        Shape.Ellipsoid(bone.Frame with { Origin = bone.Along(share, z: z) }, radii, blend: 2);

    private static Shape Joint(Bone bone, Vector3 radii) => Shape.Ellipsoid(bone.Frame.Moved(0, -1, 0.6f), radii, blend: 2);
}

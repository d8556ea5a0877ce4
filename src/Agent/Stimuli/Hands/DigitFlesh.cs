using System.Numerics;
using AoBci.Agent.Stimuli.Rendering;

namespace AoBci.Agent.Stimuli.Hands;

/// <summary>The flesh of the fingers and thumb: waisted shafts, wider joints and a soft pad under each bone.</summary>
internal static class DigitFlesh
{
    public static Shape[] Finger(Digit finger)
    {
        var (first, second, girth) = (finger.First, finger.Second, finger.Girth);
        return
        [
            Shaft(first, 0.1f, 0.7f, new Vector3(10.2f, 10, 10.4f) * girth, new Vector3(9.1f, 9, 8.6f) * girth, blend: 8),
            Pad(first, 0.62f, -3.4f * girth, new(8.8f * girth, first.Length * 0.38f, 7.4f * girth)),
            Joint(second, new Vector3(9.3f, 9, 8.7f) * girth),
            Shaft(second, 0.15f, 0.9f, new Vector3(8.6f, 8, 7.8f) * girth, new Vector3(7.8f, 7, 6.7f) * girth, blend: 2),
            Pad(second, 0.5f, -2.4f * girth, new(8 * girth, second.Length * 0.48f, 6.6f * girth)),
            .. Tip(finger),
        ];
    }

    public static Shape[] Thumb(Digit thumb) =>
    [
        Shaft(thumb.Second, 0, 0.7f, new(11.6f, 12, 11.6f), new(9.8f, 10, 9.2f), blend: 7),
        Pad(thumb.Second, 0.5f, -3, new(9.6f, 16, 8)),
        Joint(thumb.Last, new(10.4f, 9.5f, 9.2f)),
        .. Tip(thumb),
    ];

    private static Shape[] Tip(Digit digit)
    {
        var (bone, girth) = (digit.Last, digit.Girth);
        return
        [
            Shaft(bone, 0, 1 - 7.5f * girth / bone.Length, new Vector3(7.9f, 7, 6.9f) * girth, new Vector3(7.2f, 7.5f, 5.3f) * girth, blend: 1.5f),
            Pad(bone, 0.53f, -1.9f * girth, new(7.5f * girth, bone.Length * 0.45f, 5.9f * girth)),
        ];
    }

    private static Shape Shaft(Bone bone, float from, float to, Vector3 startRadii, Vector3 endRadii, float blend) =>
        new(bone.Frame with { Origin = bone.Along(from) }, bone.Length * (to - from), startRadii, endRadii, blend);

    private static Shape Pad(Bone bone, float share, float z, Vector3 radii) =>
        Shape.Ellipsoid(bone.Frame with { Origin = bone.Along(share, z: z) }, radii, blend: 2);

    private static Shape Joint(Bone bone, Vector3 radii) => Shape.Ellipsoid(bone.Frame.Moved(0, -1, 0.3f), radii, blend: 3);
}

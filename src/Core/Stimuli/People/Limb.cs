using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>The two long bones of an arm or leg. Each runs along +Y from the joint nearer the trunk, with its front towards +Z.</summary>
internal sealed record Limb(Frame Upper, Frame Lower, Vector3 End)
{
    public float FlexionDegrees => float.RadiansToDegrees(MathF.Acos(Math.Clamp(Vector3.Dot(Upper.Y, Lower.Y), -1, 1)));

    /// <summary>Bends a limb so that it ends at <paramref name="end"/>, or as near as it reaches.</summary>
    /// <param name="bend">The way the knee or elbow points.</param>
    /// <param name="front">1 if that is the limb's front, as for a knee, and -1 for an elbow.</param>
    public static Limb Reaching(Vector3 root, Vector3 end, float upper, float lower, Vector3 bend, float front)
    {
        var line = Frame.Between(root, end, bend);
        var span = MathF.Min(Vector3.Distance(root, end), upper + lower - 0.01f);
        var along = (upper * upper - lower * lower + span * span) / (2 * span);
        var joint = line.At(0, along, MathF.Sqrt(MathF.Max(upper * upper - along * along, 0)));
        end = line.At(0, span, 0);
        return new(Bone(root, joint), Bone(joint, end), end);

        Frame Bone(Vector3 from, Vector3 to) => Frame.Between(from, to, Vector3.Cross(line.X, to - from) * front);
    }
}

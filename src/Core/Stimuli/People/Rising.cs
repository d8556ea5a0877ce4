using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>
/// Standing up, from seated at a progress of 0 to upright at 1: the trunk leans until the weight is over the feet, the
/// knees come forward as the seat is left, and then hips and knees straighten. The ankles stay over the origin.
/// </summary>
internal static class Rising
{
    private const float SeatOff = 0.34f;
    private const float AnkleHalfWidth = 104;

    public static Body At(float progress)
    {
        var extension = Ramp.Smooth(0.44f, 1, progress);
        var shank = float.Lerp(18 + 9 * Ramp.Smooth(SeatOff - 0.06f, 0.5f, progress), 3, Ramp.Smooth(0.5f, 0.98f, progress));
        var thigh = float.Lerp(87, 1, Ramp.Smooth(SeatOff - 0.06f, 0.98f, progress));
        var lean = float.Lerp(5 + 46 * Ramp.Smooth(0, 0.42f, progress), 1, extension);

        var hips = new Vector3(0, Foot.AnkleHeight, 0) - Body.Hanging(-shank) * Body.Shank - Body.Hanging(thigh) * Body.Thigh;
        var pelvis = (Frame.World with { Origin = hips }).TurnedAboutX(lean * 0.85f - 12 * (1 - extension));
        var torso = Torso.On(pelvis, lean, twist: 0, nod: lean * 0.36f);
        return new Body(torso, Half(torso, -1, progress), Half(torso, 1, progress));
    }

    private static BodyHalf Half(Torso torso, float side, float progress)
    {
        var ankle = new Vector3(side * AnkleHalfWidth, Foot.AnkleHeight, 0);
        var leg = Body.Leg(torso.Hip(side), ankle);

        // The hands slide along the thighs, push on them, and then fall to the sides: outward first, so as to pass round them.
        var (outward, released) = (Ramp.Smooth(0.5f, 0.8f, progress), Ramp.Smooth(0.56f, 0.95f, progress));
        var resting = leg.Upper.At(0, 185 + 70 * Ramp.Smooth(0, 0.4f, progress), 102 - 8 * Ramp.Smooth(0, 0.4f, progress));
        var hanging = torso.Shoulder(side) + Body.Hanging(0) * Body.UpperArm + Body.Hanging(18) * Body.Forearm;
        var wrist = Vector3.Lerp(resting, hanging, released) with { X = side * float.Lerp(122, 228, outward) };
        var arm = Body.Arm(torso.Shoulder(side), wrist, side * float.Lerp(0.6f, 0.3f, released));
        var fingers = Vector3.Lerp(leg.Upper.Direction(new(0, 1, -0.06f)), arm.Lower.Y, released);
        var hand = Frame.Between(arm.End, arm.End + fingers, Vector3.Lerp(leg.Upper.Z + new Vector3(side * 0.25f, 0, 0), new(side, 0, 0.3f), outward));
        return new BodyHalf(side, leg, Foot.At(ankle, side, pitch: 0, toeBend: 0), arm, hand, released);
    }
}

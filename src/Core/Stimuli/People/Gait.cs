using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>
/// Walking on the spot. A phase runs from 0, at the right heel's strike, to 1. The curves are those of normal gait in OpenSim's
/// tutorial (opensim-models, normal.mot), in degrees at every 4% of the stride, with the thigh's taken from the upright.
/// </summary>
internal static class Gait
{
    private const float ToeOff = 0.6f;
    private const float SwingClearance = 16;

    private static readonly float[] Thigh = [22.7f, 22.4f, 21.5f, 18.9f, 14.9f, 10.2f, 5.3f, 0.4f, -4.2f, -8.6f, -12.6f, -15.9f, -18.1f, -18.9f, -17.2f, -12.2f, -4.7f, 3.2f, 10, 15.5f, 19.6f, 22, 22.9f, 22.8f, 22.6f];
    private static readonly float[] Knee = [3.9f, 9.5f, 14.8f, 17, 16.2f, 13.9f, 11, 8, 5.4f, 3.4f, 2.4f, 3, 5.8f, 11.3f, 20.2f, 32.7f, 46.2f, 55.7f, 58.3f, 55.1f, 47, 35.2f, 21.2f, 8.5f, 2.3f];
    private static readonly float[] Ankle = [-1.7f, -4.7f, -4.2f, -0.8f, 1.9f, 3.9f, 5.3f, 6.3f, 7.3f, 8.4f, 9.6f, 10.6f, 10.5f, 8.3f, 1.1f, -9.7f, -14.1f, -10.2f, -5.3f, -1.3f, 1.4f, 2.6f, 1.8f, 0.5f, 0.1f];

    public static Body At(float phase)
    {
        var (sin, cos) = float.SinCos(phase * MathF.Tau);
        var pelvis = Frame.World.Moved(-16 * sin, 0, 0).TurnedAboutY(4 * cos).TurnedAboutZ(-2.5f * MathF.Sin((phase + 0.1f) * MathF.Tau));

        // The pelvis rides on the standing leg, which hands it over as the other heel lands.
        var height = MathF.Max(Support(-1, phase), Support(1, phase + 0.5f));
        pelvis = pelvis with { Origin = pelvis.Origin with { Y = height } };
        var torso = Torso.On(pelvis, lean: 3 + 0.7f * MathF.Cos(2 * phase * MathF.Tau), twist: -5 * cos, nod: 1);
        return new Body(torso, Half(torso, -1, phase % 1), Half(torso, 1, (phase + 0.5f) % 1));

        float Support(float side, float own) =>
            -Step(pelvis.At(side * Torso.HipHalfWidth, 0, 0), side, own % 1).Foot.Clearance * (1 - 0.2f * Ramp.Smooth(0.5f, 0.75f, own % 1));
    }

    private static BodyHalf Half(Torso torso, float side, float phase)
    {
        // Mean curves on one person's bones would scuff the floor, so the swinging foot is lifted just clear of it.
        var (ankle, foot) = Step(torso.Hip(side), side, phase);
        var wanted = SwingClearance * Ramp.Smooth(ToeOff, 0.72f, phase) * Ramp.Smooth(1, 0.88f, phase);
        var lift = MathF.Max(wanted - foot.Clearance, 0) * Vector3.UnitY;
        foot = new(foot.Sole with { Origin = foot.Sole.Origin + lift }, foot.Toes with { Origin = foot.Toes.Origin + lift });

        // An arm swings against its own leg, and its elbow follows a little later.
        var swing = -5 - 15 * MathF.Cos(phase * MathF.Tau);
        var elbow = 27 - 12 * MathF.Cos((phase - 0.05f) * MathF.Tau);
        var wrist = torso.Shoulder(side) + Body.Hanging(swing) * Body.UpperArm + Body.Hanging(swing + elbow) * Body.Forearm;
        var arm = Body.Arm(torso.Shoulder(side), wrist with { X = torso.Pelvis.Origin.X + side * (232 - swing * 0.7f) }, side * 0.3f);
        var hand = Frame.Between(arm.End, arm.End + arm.Lower.Y, new(side, 0, 0.3f));
        return new BodyHalf(side, Body.Leg(torso.Hip(side), ankle + lift), foot, arm, hand, Curl: 1);
    }

    private static (Vector3 Ankle, Foot Foot) Step(Vector3 hip, float side, float phase)
    {
        var thigh = Sample(Thigh, phase);
        var shank = thigh - Sample(Knee, phase);
        var pitch = shank + Sample(Ankle, phase);
        var ankle = (hip + Body.Hanging(thigh) * Body.Thigh + Body.Hanging(shank) * Body.Shank) with { X = side * 76 };

        // The toes stay flat as the heel rises, and straighten as they push off.
        return (ankle, Foot.At(ankle, side, pitch, toeBend: MathF.Max(-pitch, 0) * Ramp.Smooth(0.69f, 0.52f, phase)));
    }

    /// <summary>A closed Catmull-Rom spline.</summary>
    private static float Sample(float[] curve, float phase)
    {
        var (index, share) = ((int)(phase * curve.Length), phase * curve.Length % 1);
        var (a, b, c, d) = (At(-1), At(0), At(1), At(2));
        return b + 0.5f * share * (c - a + share * (2 * a - 5 * b + 4 * c - d + share * (3 * (b - c) + d - a)));

        float At(int offset) => curve[(index + offset + curve.Length) % curve.Length];
    }
}

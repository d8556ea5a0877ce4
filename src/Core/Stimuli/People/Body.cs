using System.Numerics;

namespace AoBci.Core.Stimuli.People;

/// <summary>A posed adult, 1.73 m tall, who faces +Z on a floor at Y = 0.</summary>
internal sealed record Body(Torso Torso, BodyHalf Right, BodyHalf Left)
{
    public const float Thigh = 425;
    public const float Shank = 415;
    public const float UpperArm = 295;
    public const float Forearm = 250;

    /// <summary>The direction of a bone that hangs so many degrees forward of straight down.</summary>
    public static Vector3 Hanging(float degrees)
    {
        var (sin, cos) = float.SinCos(float.DegreesToRadians(degrees));
        return new(0, -cos, sin);
    }

    public static Limb Leg(Vector3 hip, Vector3 ankle) => Limb.Reaching(hip, ankle, Thigh, Shank, new(0, 0.3f, 1), front: 1);

    /// <param name="elbowOut">How far the elbow points sideways, for each unit that it points back.</param>
    public static Limb Arm(Vector3 shoulder, Vector3 wrist, float elbowOut) => Limb.Reaching(shoulder, wrist, UpperArm, Forearm, new(elbowOut, 0, -1), front: -1);
}

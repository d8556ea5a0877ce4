using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>
/// The bones of an adult right hand, 190 mm from wrist to fingertip. The wrist is the origin; the fingers point
/// along +Y, the back of the hand faces +Z and the thumb lies towards -X.
/// </summary>
internal sealed class HandSkeleton
{
    public HandSkeleton(HandPose pose)
    {
        Palm = Frame.World.TurnedAboutX(pose.Wrist);

        // The metacarpals of the last two fingers are mobile: they deepen the palm's arch as those fingers close.
        var cupping = pose.Little.Knuckle / 90;
        Fingers =
        [
            Finger(pose.Index, new(-25, 88, 0), roll: -4, new(42, 24, 23), girth: 0.98f),
            Finger(pose.Middle, new(-4, 91, 3), roll: 0, new(46, 27, 24), girth: 1),
            Finger(pose.Ring, new(15.5f, 86, 0.5f - 2 * cupping), roll: 4, new(43, 26, 24), girth: 0.94f),
            Finger(pose.Little, new(33.5f, 77, -4 - 5 * cupping), roll: 9, new(35, 20, 22), girth: 0.86f),
        ];

        var saddle = Palm.Moved(-16, 19, -7).TurnedAboutZ(pose.Thumb.Spread).TurnedAboutX(-pose.Thumb.Lift).TurnedAboutY(-pose.Thumb.Roll);
        var metacarpal = new Bone(saddle, 45);
        var proximal = metacarpal.Next(pose.Thumb.Knuckle, 31);
        Thumb = new Digit(metacarpal, proximal, proximal.Next(pose.Thumb.Tip, 30), Girth: 1.17f);
    }

    public Frame Palm { get; }

    /// <summary>From the index to the little finger.</summary>
    public IReadOnlyList<Digit> Fingers { get; }

    public Digit Thumb { get; }

    private Digit Finger(FingerPose pose, Vector3 knuckle, float roll, Vector3 lengths, float girth)
    {
        var joint = Palm.Moved(knuckle.X, knuckle.Y, knuckle.Z).TurnedAboutY(roll).TurnedAboutX(-pose.Knuckle).TurnedAboutZ(pose.Spread);
        var proximal = new Bone(joint, lengths.X);
        var middle = proximal.Next(pose.Middle, lengths.Y);
        return new Digit(proximal, middle, middle.Next(pose.Tip, lengths.Z), girth);
    }
}

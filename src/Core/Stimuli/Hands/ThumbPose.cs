namespace AoBci.Core.Stimuli.Hands;

/// <summary>The thumb's joint angles in degrees.</summary>
/// <param name="Spread">The metacarpal's swing away from the fingers, in the plane of the palm.</param>
/// <param name="Lift">Its swing out in front of the palm.</param>
/// <param name="Roll">Its turn about its own length: at 0 the nail would face as the fingernails do.</param>
/// <param name="Knuckle">Flexion of the metacarpophalangeal joint.</param>
/// <param name="Tip">Flexion of the interphalangeal joint.</param>
internal readonly record struct ThumbPose(float Spread, float Lift, float Roll, float Knuckle, float Tip)
{
    public ThumbPose Towards(ThumbPose other, float share) => new(
        float.Lerp(Spread, other.Spread, share),
        float.Lerp(Lift, other.Lift, share),
        float.Lerp(Roll, other.Roll, share),
        float.Lerp(Knuckle, other.Knuckle, share),
        float.Lerp(Tip, other.Tip, share));
}

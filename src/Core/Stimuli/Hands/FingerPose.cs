namespace AoBci.Core.Stimuli.Hands;

/// <summary>A finger's joint angles in degrees.</summary>
/// <param name="Spread">Sideways at the knuckle, positive towards the thumb.</param>
/// <param name="Knuckle">Flexion of the metacarpophalangeal joint.</param>
/// <param name="Middle">Flexion of the proximal interphalangeal joint.</param>
internal readonly record struct FingerPose(float Spread, float Knuckle, float Middle)
{
    /// <summary>Flexion of the distal joint, which the tendons tie to the middle one.</summary>
    public float Tip => Middle * 0.68f;

    public FingerPose Towards(FingerPose other, float share) =>
        new(float.Lerp(Spread, other.Spread, share), float.Lerp(Knuckle, other.Knuckle, share), float.Lerp(Middle, other.Middle, share));
}

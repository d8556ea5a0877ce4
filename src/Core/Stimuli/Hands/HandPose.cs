namespace AoBci.Core.Stimuli.Hands;

/// <summary>Every joint angle of a hand.</summary>
/// <param name="Wrist">Degrees of extension.</param>
internal sealed record HandPose(float Wrist, ThumbPose Thumb, FingerPose Index, FingerPose Middle, FingerPose Ring, FingerPose Little)
{
    public HandPose Towards(HandPose other, float share) => new(
        float.Lerp(Wrist, other.Wrist, share),
        Thumb.Towards(other.Thumb, share),
        Index.Towards(other.Index, share),
        Middle.Towards(other.Middle, share),
        Ring.Towards(other.Ring, share),
        Little.Towards(other.Little, share));
}

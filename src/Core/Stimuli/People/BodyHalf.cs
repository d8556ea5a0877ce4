using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>The limbs of one side.</summary>
/// <param name="Side">1 for the left, and -1 for the right.</param>
/// <param name="Hand">At the wrist, with Y towards the fingers and Z out of the back of the hand.</param>
/// <param name="Curl">How far the fingers are bent, from 0 when lying on the thigh to 1 when hanging loose.</param>
internal sealed record BodyHalf(float Side, Limb Leg, Foot Foot, Limb Arm, Frame Hand, float Curl);

namespace AoBci.Core.Stimuli.Hands;

/// <summary>The three moving bones of a finger or the thumb. The last one ends at the tip of the flesh.</summary>
/// <param name="Girth">Thickness as a multiple of the middle finger's.</param>
internal sealed record Digit(Bone First, Bone Second, Bone Last, float Girth);

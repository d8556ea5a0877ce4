namespace AoBci.Core.Stimuli.Rendering;

/// <summary>
/// A posed body. Each limb flows into the trunk but never into another limb, so that fingers or legs can touch without fusing.
/// The trunk's marks run on over the limbs.
/// </summary>
internal sealed record Figure(Part Trunk, IReadOnlyList<Part> Limbs)
{
    /// <summary>How many times coarser than a hand's its shadows are. Only a figure at 1 is seen closely enough to show grain.</summary>
    public float Scale { get; init; } = 1;
}

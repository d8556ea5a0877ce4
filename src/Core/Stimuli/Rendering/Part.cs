namespace AoBci.Core.Stimuli.Rendering;

/// <summary>Shapes that flow together, each into all those before it, and the marks on their surface.</summary>
internal sealed record Part(IReadOnlyList<Shape> Shapes, IReadOnlyList<Mark> Marks, Material Material)
{
    /// <summary>A shoe or a chair does not flow into the trunk, as a limb does.</summary>
    public bool IsSeparate { get; init; }
}

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>Shapes that flow together, each into all those before it, and the marks on their surface.</summary>
internal sealed record Part(IReadOnlyList<Shape> Shapes, IReadOnlyList<Mark> Marks, Material Material);

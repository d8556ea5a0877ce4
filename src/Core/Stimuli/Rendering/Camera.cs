using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>A square perspective view of its frame's origin from +Z, with X to the right and Y up.</summary>
/// <param name="Width">Millimetres across the picture at the origin.</param>
internal sealed record Camera(Frame Frame, float Width, float Distance)
{
    public Vector3 Eye { get; } = Frame.At(0, 0, Distance);

    /// <summary>Whether the key lamp stands to the right, for a figure that faces that way.</summary>
    public bool LitFromRight { get; init; }

    /// <param name="position">From (0, 0) at the top left to (1, 1) at the bottom right.</param>
    public Vector3 RayThrough(Vector2 position) =>
        Vector3.Normalize(Frame.Direction(new((position.X - 0.5f) * Width, (0.5f - position.Y) * Width, -Distance)));
}

using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>
/// A crease, vein, blush or nail: detail too fine to be worth modelling as a solid. It colours and embosses
/// whatever surface passes through its ellipsoid and faces its frame's +Z.
/// </summary>
internal sealed record Mark(Frame Frame, Vector3 Radii, Vector3 Tint)
{
    /// <summary>Millimetres by which the middle seems raised; negative for a groove.</summary>
    public float Relief { get; init; }

    /// <summary>Millimetres by which both ends in X curve towards +Y.</summary>
    public float Bow { get; init; }

    public float Gloss { get; init; }

    /// <summary>A plate is a rounded rectangle with a crisp edge; other marks fade from their middle.</summary>
    public bool IsPlate { get; init; }

    public float BoundingRadius => MathF.Max(Radii.X, MathF.Max(Radii.Y + MathF.Abs(Bow), Radii.Z)) * (IsPlate ? 1.5f : 1.1f);

    /// <summary>A line between two points on a surface that faces <paramref name="outward"/>.</summary>
    public static Mark Stroke(Vector3 from, Vector3 to, Vector3 outward, float halfWidth, float bow, Vector3 tint, float relief, float depth = 20)
    {
        var middle = Frame.Between((from + to) / 2, to, outward).TurnedAboutZ(90).Moved(0, -bow, 0);
        return new Mark(middle, new(Vector3.Distance(from, to) / 2, halfWidth, depth), tint) { Bow = bow, Relief = relief };
    }

    public void Apply(Vector3 point, Vector3 normal, ref Material material, ref Vector3 slope)
    {
        var local = Frame.ToLocal(point) / Radii;
        local.Y -= Bow / Radii.Y * local.X * local.X;
        var square = local * local;
        var level = IsPlate ? square.X * MathF.Abs(local.X) + square.Y * MathF.Abs(local.Y) + square.Z * square.Z * square.Z : local.LengthSquared();
        if (level >= 1)
        {
            return;
        }

        var facing = Ramp.Smooth(-0.2f, 0.3f, Vector3.Dot(normal, Frame.Z));
        var inside = 1 - level;
        var weight = facing * (IsPlate ? Ramp.Smooth(0, 0.25f, inside) : inside * inside);
        material = material with
        {
            Colour = material.Colour * Vector3.Lerp(Vector3.One, Tint, weight),
            Gloss = material.Gloss + Gloss * weight,
        };
        slope -= Frame.Direction(local / Radii with { Z = float.PositiveInfinity }) * (4 * inside * Relief * facing);
    }
}

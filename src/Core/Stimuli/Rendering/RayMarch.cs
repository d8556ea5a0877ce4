using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>What a packet of rays learns from a distance field. Sphere tracing is Hart's (The Visual Computer, 1996).</summary>
internal static class RayMarch
{
    public const float OcclusionReach = 36;
    public const float ShadowReach = 110;

    /// <summary>Half the width of a shadow's soft edge, per millimetre from what casts it.</summary>
    public const float Penumbra = 0.17f;

    /// <summary>How deep into the figure, in penumbras, a ray passes for full shadow. Less than 1, so that a finger can cast one.</summary>
    private const float Umbra = 0.5f;

    private const int MostSteps = 80;
    private const float Touching = 0.03f;

    /// <summary>The depth at which each ray meets the surface; <paramref name="far"/> or more where it misses.</summary>
    public static Vector<float> Depth(DistanceField field, Vector3 eye, in WideVector3 directions, float near, float far)
    {
        var depth = new Vector<float>(near);
        for (var step = 0; step < MostSteps; step++)
        {
            var distance = field.Distance(WideVector3.All(eye) + directions * depth);
            var moving = Vector.GreaterThan(Vector.Abs(distance), new Vector<float>(Touching * field.Scale * field.Scale)) & Vector.LessThan(depth, new Vector<float>(far));
            if (moving == Vector<int>.Zero)
            {
                break;
            }

            // Far from a flat ellipsoid the distance is an overestimate.
            depth += Vector.ConditionalSelect(moving, Vector.MinNative(distance, distance * 0.6f + new Vector<float>(field.Scale * field.Scale)), Vector<float>.Zero);
        }

        return depth;
    }

    /// <summary>The share of the surrounding light that reaches each point.</summary>
    public static Vector<float> Openness(DistanceField field, in WideVector3 points, in WideVector3 normals)
    {
        var hidden = Vector<float>.Zero;
        foreach (var height in (ReadOnlySpan<float>)[2, 4, 7, 10, 14, OcclusionReach / 2])
        {
            var room = field.Distance(points + normals * new Vector<float>(height * field.Scale)) / (height * field.Scale);
            hidden += Vector.ClampNative(Vector<float>.One - room, Vector<float>.Zero, Vector<float>.One);
        }

        return Vector<float>.One - hidden / 6;
    }

    /// <summary>The share of a broad lamp that each point sees, from how narrowly the ray to it clears the figure.</summary>
    public static Vector<float> LampShare(DistanceField field, in WideVector3 points, in WideVector3 normals, Vector3 toLamp, float far)
    {
        var scale = field.Scale;
        var starts = points + normals * new Vector<float>(1.5f * scale);
        var clearance = Vector<float>.One;
        for (var depth = 3 * scale; depth < MathF.Min(far, ShadowReach * scale); depth += (1.5f + depth * 0.025f) * scale)
        {
            clearance = Vector.MinNative(clearance, field.Distance(starts + WideVector3.All(toLamp * depth)) / (Penumbra * depth + 0.6f * scale));
        }

        var share = Vector.MaxNative((clearance + new Vector<float>(Umbra)) / (1 + Umbra), Vector<float>.Zero);
        return share * share * (new Vector<float>(3) - share - share);
    }
}

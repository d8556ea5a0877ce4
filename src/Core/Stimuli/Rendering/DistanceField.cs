using System.Numerics;
using System.Runtime.CompilerServices;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>The signed distance to a figure, counting only the shapes that matter to the region in hand.</summary>
internal sealed class DistanceField(Figure figure)
{
    private const float Far = 1000;

    private readonly Part[] parts = [figure.Trunk, .. figure.Limbs];
    private readonly Shape[] shapes = [.. figure.Trunk.Shapes, .. figure.Limbs.SelectMany(limb => limb.Shapes)];
    private readonly int[] partEnds = new int[figure.Limbs.Count + 1];

    /// <inheritdoc cref="Figure.Scale"/>
    public float Scale { get; } = figure.Scale;

    /// <summary>Keeps the shapes within <paramref name="radius"/> of a ray, and returns the stretch of the ray that they span.</summary>
    public (float Near, float Far) KeepAlong(Vector3 origin, Vector3 direction, float radius, float length = float.MaxValue)
    {
        var (near, far, count) = (float.MaxValue, float.MinValue, 0);
        for (var part = 0; part < parts.Length; part++)
        {
            for (var index = 0; index < parts[part].Shapes.Count; index++)
            {
                var shape = parts[part].Shapes[index];
                var reach = radius + shape.BoundingRadius + shape.Blend * 1.25f + 2;
                var (start, end) = (shape.Frame.Origin - origin, shape.End - origin);
                var (startDepth, endDepth) = (Vector3.Dot(start, direction), Vector3.Dot(end, direction));
                var (first, last) = (MathF.Min(startDepth, endDepth) - reach, MathF.Max(startDepth, endDepth) + reach);
                if (last > 0 && first < length && DistanceToSegment(start - direction * startDepth, end - direction * endDepth) < reach)
                {
                    shapes[count++] = shape;
                    (near, far) = (MathF.Min(near, first), MathF.Max(far, last));
                }
            }

            partEnds[part] = count;
        }

        return (near, far);
    }

    public void KeepAround(Vector3 centre, float radius) => KeepAlong(centre, Vector3.UnitZ, radius, length: 0);

    public Vector<float> Distance(in WideVector3 points) => Distance(points, out _);

    /// <param name="nearestPart">0 for the trunk, and from 1 for the limbs.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<float> Distance(in WideVector3 points, out Vector<int> nearestPart)
    {
        var index = 0;
        var trunk = new Vector<float>(Far);
        for (; index < partEnds[0]; index++)
        {
            trunk = shapes[index].JoinedTo(trunk, points);
        }

        var nearest = trunk;
        nearestPart = Vector<int>.Zero;
        for (var part = 1; part < partEnds.Length; part++)
        {
            if (index == partEnds[part])
            {
                continue;
            }

            var limb = parts[part].IsSeparate ? new Vector<float>(Far) : trunk;
            for (; index < partEnds[part]; index++)
            {
                limb = shapes[index].JoinedTo(limb, points);
            }

            nearestPart = Vector.ConditionalSelect(Vector.LessThan(limb, nearest), new Vector<int>(part), nearestPart);
            nearest = Vector.MinNative(nearest, limb);
        }

        return nearest;
    }

    /// <summary>The gradient, from the four corners of a small tetrahedron.</summary>
    public WideVector3 Normal(in WideVector3 points)
    {
        var sum = default(WideVector3);
        foreach (var corner in (ReadOnlySpan<Vector3>)[new(1, 1, 1), new(1, -1, -1), new(-1, 1, -1), new(-1, -1, 1)])
        {
            sum += WideVector3.All(corner) * Distance(points + WideVector3.All(corner * 0.12f * Scale));
        }

        return sum.Normalized();
    }

    private static float DistanceToSegment(Vector3 start, Vector3 end)
    {
        var run = end - start;
        return (start + run * Math.Clamp(-Vector3.Dot(start, run) / (run.LengthSquared() + 1e-6f), 0, 1)).Length();
    }
}

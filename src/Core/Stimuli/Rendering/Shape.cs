using System.Numerics;
using System.Runtime.CompilerServices;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>An ellipsoid swept along its frame's Y axis while its radii change: the one solid that figures are made of.</summary>
/// <param name="blend">Surfaces nearer to each other than this many millimetres flow together.</param>
internal sealed class Shape(Frame frame, float length, Vector3 startRadii, Vector3 endRadii, float blend)
{
    private readonly Frame frame = frame;
    private readonly Vector3 growth = endRadii - startRadii;
    private readonly float perLength = 1 / MathF.Max(length, 1e-3f);
    private readonly float perBlend = 1 / MathF.Max(blend, 1e-3f);

    private Plane[] cuts = [];

    public Frame Frame => frame;

    public float Blend => blend;

    public Vector3 End { get; } = frame.At(0, length, 0);

    /// <summary>The radius of a capsule round the axis that holds the whole shape.</summary>
    public float BoundingRadius { get; } = Largest(Vector3.Max(startRadii, endRadii));

    public static Shape Ellipsoid(Frame frame, Vector3 radii, float blend) => new(frame, 0, radii, radii, blend);

    public static Shape Between(Vector3 from, Vector3 to, Vector3 up, Vector3 startRadii, Vector3 endRadii, float blend) =>
        new(Frame.Between(from, to, up), Vector3.Distance(from, to), startRadii, endRadii, blend);

    /// <summary>The same shape without what lies beyond a plane: for a hem, a hairline or a sole.</summary>
    public Shape Cut(Vector3 through, Vector3 outward)
    {
        var normal = Vector3.Normalize(outward);
        return new(frame, length, startRadii, endRadii, blend) { cuts = [.. cuts, new(normal, -Vector3.Dot(normal, through))] };
    }

    /// <summary>Signed distance: the ellipsoid's implicit function over its gradient, which is accurate near the surface.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<float> Distance(in WideVector3 points)
    {
        var one = Vector<float>.One;
        var dx = points.X - new Vector<float>(frame.Origin.X);
        var dy = points.Y - new Vector<float>(frame.Origin.Y);
        var dz = points.Z - new Vector<float>(frame.Origin.Z);
        var x = dx * frame.X.X + dy * frame.X.Y + dz * frame.X.Z;
        var y = dx * frame.Y.X + dy * frame.Y.Y + dz * frame.Y.Z;
        var z = dx * frame.Z.X + dy * frame.Z.Y + dz * frame.Z.Z;

        var along = Vector.ClampNative(y * perLength, Vector<float>.Zero, one);
        y -= along * length;

        // A straight taper would leave a visible kink where it meets each cap.
        var taper = along * along * (new Vector<float>(3) - along - along);
        var radiusX = new Vector<float>(startRadii.X) + taper * growth.X;
        var radiusY = new Vector<float>(startRadii.Y) + taper * growth.Y;
        var radiusZ = new Vector<float>(startRadii.Z) + taper * growth.Z;
        var perVolume = one / (radiusX * radiusY * radiusZ);
        var perX = radiusY * radiusZ * perVolume;
        var perY = radiusX * radiusZ * perVolume;
        var perZ = radiusX * radiusY * perVolume;

        x = Vector.Abs(x * perX) + new Vector<float>(1e-6f);
        y *= perY;
        z *= perZ;
        var level = Vector.SquareRoot(x * x + y * y + z * z);
        x *= perX;
        y *= perY;
        z *= perZ;
        var distance = level * (level - one) / Vector.SquareRoot(x * x + y * y + z * z);
        foreach (var cut in cuts)
        {
            distance = Vector.MaxNative(distance, points.X * cut.Normal.X + points.Y * cut.Normal.Y + points.Z * cut.Normal.Z + new Vector<float>(cut.D));
        }

        return distance;
    }

    /// <summary>Adds the shape to a distance field by a cubic smooth minimum, so that curvature is continuous across the join.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> JoinedTo(Vector<float> field, in WideVector3 points)
    {
        var own = Distance(points);
        var overlap = Vector.MaxNative(Vector<float>.One - Vector.Abs(field - own) * perBlend, Vector<float>.Zero);
        return Vector.MinNative(field, own) - overlap * overlap * overlap * (blend / 6);
    }

    private static float Largest(Vector3 radii) => MathF.Max(radii.X, MathF.Max(radii.Y, radii.Z));
}

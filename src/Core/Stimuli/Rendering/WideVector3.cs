using System.Numerics;
using System.Runtime.CompilerServices;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>One point or direction in each SIMD lane.</summary>
internal readonly record struct WideVector3(Vector<float> X, Vector<float> Y, Vector<float> Z)
{
    public static int Lanes => Vector<float>.Count;

    public Vector3 this[int lane] => new(X[lane], Y[lane], Z[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector3 operator +(WideVector3 a, WideVector3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector3 operator *(WideVector3 a, Vector<float> scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector3 All(Vector3 value) => new(new(value.X), new(value.Y), new(value.Z));

    /// <summary>Takes the first values, and repeats the last one if there are too few to fill the lanes.</summary>
    public static WideVector3 Gather(ReadOnlySpan<Vector3> values)
    {
        Span<float> x = stackalloc float[Lanes];
        Span<float> y = stackalloc float[Lanes];
        Span<float> z = stackalloc float[Lanes];
        for (var lane = 0; lane < Lanes; lane++)
        {
            var value = values[Math.Min(lane, values.Length - 1)];
            (x[lane], y[lane], z[lane]) = (value.X, value.Y, value.Z);
        }

        return new(new(x), new(y), new(z));
    }

    public WideVector3 Normalized() => this * (Vector<float>.One / Vector.SquareRoot(X * X + Y * Y + Z * Z + new Vector<float>(1e-20f)));
}

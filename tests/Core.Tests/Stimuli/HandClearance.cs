using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Tests.Stimuli;

internal static class HandClearance
{
    private const float GridMillimetres = 3;

    /// <summary>Millimetres between two groups of shapes, negative where they overlap. Only a gap of a few is accurate.</summary>
    public static float Between(IEnumerable<Shape> some, IEnumerable<Shape> others) => some.Min(one => others.Min(other => Between(one, other)));

    private static float Between(Shape one, Shape other)
    {
        var low = Vector3.Max(Low(one), Low(other));
        var high = Vector3.Min(High(one), High(other));
        var least = new Vector<float>(99);
        for (var x = low.X; x <= high.X; x += GridMillimetres)
        {
            for (var y = low.Y; y <= high.Y; y += GridMillimetres)
            {
                for (var z = low.Z; z <= high.Z; z += GridMillimetres * WideVector3.Lanes)
                {
                    var points = new WideVector3(new(x), new(y), Vector.CreateSequence(z, GridMillimetres));
                    least = Vector.Min(least, Shallow(one.Distance(points)) + Shallow(other.Distance(points)));
                }
            }
        }

        return Enumerable.Range(0, WideVector3.Lanes).Min(lane => least[lane]);
    }

    /// <summary>Deep inside a long ellipsoid its distance is no longer true.</summary>
    private static Vector<float> Shallow(Vector<float> distance) => Vector.Max(distance, new Vector<float>(-GridMillimetres));

    private static Vector3 Low(Shape shape) => Vector3.Min(shape.Frame.Origin, shape.End) - new Vector3(shape.BoundingRadius + GridMillimetres);

    private static Vector3 High(Shape shape) => Vector3.Max(shape.Frame.Origin, shape.End) + new Vector3(shape.BoundingRadius + GridMillimetres);
}

using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>A wooden chair without arms, which would hide the hips.</summary>
internal static class Chair
{
    private static readonly Material Wood = new(new(0.34f, 0.17f, 0.075f), Gloss: 0.4f, Scatter: new(0.1f));

    /// <param name="hips">Of the person who sits on it.</param>
    public static Part Under(Vector3 hips)
    {
        var seat = Frame.World.Moved(0, hips.Y - 86, hips.Z + 10);
        List<Shape> shapes = [Shape.Ellipsoid(seat.Moved(0, -17, 0), new(212, 150, 205), blend: 0).Cut(seat.Origin, seat.Y).Cut(seat.At(0, -34, 0), -seat.Y)];
        foreach (var side in (float[])[-1, 1])
        {
            shapes.Add(Rod(seat.At(side * 140, -30, 112), seat.At(side * 178, 0, 140) with { Y = 10 }, 19, 13));
            shapes.Add(Rod(seat.At(side * 132, -20, -150), seat.At(side * 160, 0, -215) with { Y = 10 }, 19, 13));
            shapes.Add(Rod(seat.At(side * 132, -20, -150), seat.At(side * 160, 400, -205), 18, 14));
            shapes.Add(Rod(seat.At(side * 158, -230, 125), seat.At(side * 146, -230, -182), 10, 10));
            shapes.Add(Shape.Between(seat.At(side * 158, 365, -200), seat.At(0, 372, -226), seat.Y, new(11, 14, 46), new(11, 30, 52), blend: 4));
        }

        return new Part(shapes, [], Wood) { IsSeparate = true };

        static Shape Rod(Vector3 from, Vector3 to, float start, float end) => Shape.Between(from, to, Vector3.UnitX, new(start), new(end), blend: 4);
    }
}

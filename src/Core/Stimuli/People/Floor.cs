using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>A faint pool of light underfoot, darker where something is near it, by which a foot is seen to land and to lift.</summary>
internal static class Floor
{
    private const float Radius = 720;
    private const float ShadingHeight = 160;

    private static readonly Vector3 Colour = new(0.058f, 0.068f, 0.082f);

    public static void Lay(Film film, Figure figure, Camera camera)
    {
        var centre = camera.Frame.Origin with { Y = 0 };
        var low = figure.Limbs.SelectMany(part => part.Shapes)
            .SelectMany(shape => new[] { shape.Frame.Origin, (shape.Frame.Origin + shape.End) / 2, shape.End }.Select(point => (Centre: point, Radius: shape.BoundingRadius)))
            .Where(ball => ball.Centre.Y < ShadingHeight).Distinct().ToArray();
        film.Underlay(At, top: 0.7f);

        Vector4 At(Vector2 position)
        {
            var ray = camera.RayThrough(position);
            var point = camera.Eye - ray * (camera.Eye.Y / ray.Y);
            var cover = Ramp.Smooth(Radius, Radius * 0.35f, Vector3.Distance(point, centre));
            var light = cover;
            for (var index = 0; cover > 0 && index < low.Length; index++)
            {
                var near = low[index].Radius * low[index].Radius / Vector3.DistanceSquared(low[index].Centre, point);
                light *= 1 - 0.22f * MathF.Min(near, 1) * Ramp.Smooth(ShadingHeight, 0, low[index].Centre.Y);
            }

            return new(Colour * light, cover);
        }
    }
}

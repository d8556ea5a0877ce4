using System.Numerics;
using System.Runtime.InteropServices;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>Traces rays that lie close together, so that they can share one short list of shapes. For one thread only.</summary>
internal sealed class TileTracer(Figure figure, Camera camera)
{
    private readonly DistanceField sight = new(figure);
    private readonly DistanceField surroundings = new(figure);
    private readonly DistanceField shadow = new(figure);
    private readonly SurfaceFinish finish = new(figure);
    private readonly Lighting lighting = new(camera);
    private readonly List<Vector3> directions = [];
    private readonly List<Vector3> hits = [];
    private readonly List<int> hitSamples = [];

    /// <summary>Writes linear RGB and a coverage of 1 for each position that shows the figure, and zeros for the others.</summary>
    public void Trace(ReadOnlySpan<Vector2> positions, Span<Vector4> samples)
    {
        samples.Clear();
        FindHits(positions);
        if (hits.Count > 0)
        {
            ShadeHits(samples);
        }
    }

    private static (Vector3 Centre, float Radius) Bounds(List<Vector3> points)
    {
        var (low, high) = (points[0], points[0]);
        foreach (var point in points)
        {
            (low, high) = (Vector3.MinNative(low, point), Vector3.MaxNative(high, point));
        }

        return ((low + high) / 2, Vector3.Distance(low, high) / 2);
    }

    private void FindHits(ReadOnlySpan<Vector2> positions)
    {
        directions.Clear();
        hits.Clear();
        hitSamples.Clear();
        foreach (var position in positions)
        {
            directions.Add(camera.RayThrough(position));
        }

        var (axis, spread) = Bounds(directions);
        var (near, far) = sight.KeepAlong(camera.Eye, Vector3.Normalize(axis), spread * (camera.Distance + camera.Width));
        for (var first = 0; near < far && first < directions.Count; first += WideVector3.Lanes)
        {
            var depths = RayMarch.Depth(sight, camera.Eye, WideVector3.Gather(CollectionsMarshal.AsSpan(directions)[first..]), near, far);
            for (var lane = 0; lane < Math.Min(WideVector3.Lanes, directions.Count - first); lane++)
            {
                if (depths[lane] < far)
                {
                    hits.Add(camera.Eye + directions[first + lane] * depths[lane]);
                    hitSamples.Add(first + lane);
                }
            }
        }
    }

    private void ShadeHits(Span<Vector4> samples)
    {
        var (centre, radius) = Bounds(hits);
        finish.KeepAround(centre, radius);
        surroundings.KeepAround(centre, radius + RayMarch.OcclusionReach * figure.Scale);
        var (_, far) = shadow.KeepAlong(centre, lighting.ToKey, radius + RayMarch.Penumbra * RayMarch.ShadowReach * 0.7f * figure.Scale);
        for (var first = 0; first < hits.Count; first += WideVector3.Lanes)
        {
            var points = WideVector3.Gather(CollectionsMarshal.AsSpan(hits)[first..]);
            sight.Distance(points, out var parts);
            var normals = sight.Normal(points);
            var openness = RayMarch.Openness(surroundings, points, normals);
            var keyShare = RayMarch.LampShare(shadow, points, normals, lighting.ToKey, far);
            for (var lane = 0; lane < Math.Min(WideVector3.Lanes, hits.Count - first); lane++)
            {
                var sample = hitSamples[first + lane];
                var (material, normal) = finish.At(hits[first + lane], normals[lane], parts[lane]);
                samples[sample] = new(lighting.Shade(material, normal, -directions[sample], keyShare[lane], openness[lane]), 1);
            }
        }
    }
}

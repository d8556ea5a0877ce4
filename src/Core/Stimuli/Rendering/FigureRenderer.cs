using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>Renders a figure with one ray a pixel, then four more wherever neighbouring pixels disagree.</summary>
internal static class FigureRenderer
{
    private const int TilePixels = 12;
    private const float EdgeContrast = 0.07f;

    /// <summary>A rotated grid, which smooths near-upright and near-level edges better than a square one.</summary>
    private static readonly Vector2[] EdgeOffsets = [new(0.3f, 0.1f), new(0.9f, 0.3f), new(0.7f, 0.9f), new(0.1f, 0.7f)];
    private static readonly Vector2[] CentreOffset = [new(0.5f, 0.5f)];

    public static Film Render(Figure figure, Camera camera, int size, CancellationToken cancellation)
    {
        var tracer = new TileTracer(figure, camera);
        var draft = new Vector4[size * size];
        Expose(tracer, draft, size, CentreOffset, (_, _) => true, cancellation);
        var pixels = (Vector4[])draft.Clone();
        Expose(tracer, pixels, size, EdgeOffsets, (x, y) => IsEdge(draft, size, x, y), cancellation);

        // The first ray of an edge pixel is the fifth point of the grid.
        for (var pixel = 0; pixel < pixels.Length; pixel++)
        {
            pixels[pixel] += (draft[pixel] - pixels[pixel]) / (EdgeOffsets.Length + 1);
        }

        return new Film(size, pixels);
    }

    private static void Expose(TileTracer tracer, Vector4[] pixels, int size, Vector2[] offsets, Func<int, int, bool> wanted, CancellationToken cancellation)
    {
        var positions = new Vector2[TilePixels * TilePixels * offsets.Length];
        var samples = new Vector4[positions.Length];
        var targets = new int[positions.Length];
        var tilesAcross = (size + TilePixels - 1) / TilePixels;
        for (var tile = 0; tile < tilesAcross * tilesAcross; tile++)
        {
            cancellation.ThrowIfCancellationRequested();
            var count = 0;
            for (var cell = 0; cell < TilePixels * TilePixels; cell++)
            {
                var x = tile % tilesAcross * TilePixels + cell % TilePixels;
                var y = tile / tilesAcross * TilePixels + cell / TilePixels;
                if (x < size && y < size && wanted(x, y))
                {
                    pixels[y * size + x] = Vector4.Zero;
                    foreach (var offset in offsets)
                    {
                        targets[count] = y * size + x;
                        positions[count++] = (new Vector2(x, y) + offset) / size;
                    }
                }
            }

            if (count > 0)
            {
                tracer.Trace(positions.AsSpan(0, count), samples.AsSpan(0, count));
                for (var sample = 0; sample < count; sample++)
                {
                    pixels[targets[sample]] += samples[sample] / offsets.Length;
                }
            }
        }
    }

    private static bool IsEdge(Vector4[] pixels, int size, int x, int y)
    {
        if (x == 0 || y == 0 || x == size - 1 || y == size - 1)
        {
            return false;
        }

        // Second differences, so that a steep but smooth gradient is not taken for an edge.
        var at = y * size + x;
        var across = pixels[at - 1] + pixels[at + 1] - 2 * pixels[at];
        var down = pixels[at - size] + pixels[at + size] - 2 * pixels[at];
        return across.LengthSquared() + down.LengthSquared() > EdgeContrast * EdgeContrast;
    }
}

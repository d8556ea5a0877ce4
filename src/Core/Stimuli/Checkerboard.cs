using System.Drawing;
using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli;

/// <summary>
/// The radial checkerboard of steady-state motion VEP studies: the sign of cos(πr/D + φ) · sin(kθ), whose rings contract by
/// their own width D as φ goes from 0 to π. Every ring is half light and half dark, so the mean luminance never changes.
/// </summary>
internal static class Checkerboard
{
    private const int Rings = 8;
    private const int SectorPairs = 12;
    private const float OuterRadius = 0.48f;
    private const float InnerRadius = 0.04f;
    private const float DotRadius = 0.014f;
    private const float Light = 0.8f;

    public static Picture[] Render(int pictureCount, int sizePixels, Color background, CancellationToken cancellation) => Reel.Shoot(
        [.. Enumerable.Range(0, pictureCount).Select(picture => (float)picture / (pictureCount - 1))],
        contraction => Draw(contraction, sizePixels).Develop(background),
        cancellation);

    private static Film Draw(float contraction, int size)
    {
        var ringPixels = (OuterRadius - InnerRadius) * size / Rings;
        var pixels = new Vector4[size * size];
        for (var at = 0; at < pixels.Length; at++)
        {
            var offset = new Vector2(at % size, at / size) - new Vector2((size - 1) / 2f);
            var radius = offset.Length();
            var ring = SquareWave((radius - InnerRadius * size) / ringPixels + contraction, ringPixels);
            var sector = SquareWave(MathF.Atan2(offset.Y, offset.X) * SectorPairs / MathF.PI, radius * MathF.PI / SectorPairs);
            var board = Within(OuterRadius) - Within(InnerRadius);
            var dot = Within(DotRadius);
            pixels[at] = new Vector4(new Vector3(Light * (board * (1 + ring * sector) / 2 + dot)), board + dot);

            float Within(float share) => Math.Clamp(share * size - radius + 0.5f, 0, 1);
        }

        return new Film(size, pixels);
    }

    /// <summary>1 from 0 to 1 and -1 from 1 to 2, averaged over a pixel.</summary>
    private static float SquareWave(float position, float pixelsPerUnit)
    {
        var triangle = MathF.Abs(MathF.IEEERemainder(position + 0.5f, 2)) - 0.5f;
        return Math.Clamp(2 * triangle * pixelsPerUnit, -1, 1);
    }
}

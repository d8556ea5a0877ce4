using System.Drawing;
using System.Runtime.InteropServices;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>The pictures of a movement, rendered on all cores. A pose that comes twice is rendered once, and is the same object.</summary>
internal static class Reel
{
    private const int MeteredPoses = 8;
    private const int MeteredPixels = 64;

    public static Picture[] Shoot(float[] poses, Func<float, Picture> shoot, CancellationToken cancellation)
    {
        var distinct = poses.Distinct().ToArray();
        var pictures = new Picture[distinct.Length];
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, distinct.Length, options, pose => pictures[pose] = shoot(distinct[pose]));
        return [.. poses.Select(pose => pictures[Array.IndexOf(distinct, pose)])];
    }

    /// <summary>Exposes every picture to the cycle's mean luminance, which a few small films tell, so that the large ones need not all be held.</summary>
    /// <param name="shoot">Renders a pose at a size.</param>
    public static Picture[] ShootEvenlyLit(float[] poses, Func<float, int, Film> shoot, int sizePixels, Color background, CancellationToken cancellation)
    {
        var metered = Enumerable.Range(0, MeteredPoses).Select(sample => poses[sample * poses.Length / MeteredPoses]).Distinct();
        var luminance = metered.Average(pose => shoot(pose, MeteredPixels).MeanLuminance);
        return Shoot(poses, Expose, cancellation);

        Picture Expose(float pose)
        {
            var film = shoot(pose, sizePixels);
            film.ExposeTo(luminance);
            return film.Develop(background);
        }
    }

    public static Picture[] Mirrored(IReadOnlyList<Picture> pictures)
    {
        var mirrored = pictures.Distinct().ToDictionary(picture => picture, Mirrored);
        return [.. pictures.Select(picture => mirrored[picture])];
    }

    private static Picture Mirrored(Picture picture)
    {
        var rgba = (byte[])picture.Rgba.Clone();
        for (var y = 0; y < picture.Height; y++)
        {
            MemoryMarshal.Cast<byte, int>(rgba.AsSpan()).Slice(y * picture.Width, picture.Width).Reverse();
        }

        return picture with { Rgba = rgba };
    }
}

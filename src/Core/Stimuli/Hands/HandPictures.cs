using System.Drawing;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>The moving hand that the patient watches, seen as their own.</summary>
internal static class HandPictures
{
    private const float ForearmFade = 0.2f;

    /// <summary>
    /// Square pictures of one seamless cycle. The first is the rest pose, and number <paramref name="pictureCount"/> / 2
    /// is the height of the movement. All have nearly the same mean luminance.
    /// </summary>
    public static IReadOnlyList<Picture> Render(
        HandMovement movement, BodySide side, int pictureCount, int sizePixels, Color background, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(pictureCount, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(sizePixels, 1);
        var cycle = HandCycles.Of(movement);
        var steps = Enumerable.Range(0, pictureCount).Select(picture => HandCycle.Progress(picture, pictureCount)).ToArray();

        // The way back passes through the same poses as the way out.
        var poses = steps.Distinct().ToArray();
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        var films = new Film[poses.Length];
        Parallel.For(0, poses.Length, options, pose => films[pose] = Shoot(cycle, poses[pose], side, sizePixels, cancellation));

        // A closing hand shows less skin, so each picture is exposed to the cycle's mean.
        var luminance = films.Average(film => film.MeanLuminance);
        var pictures = new Picture[poses.Length];
        Parallel.For(0, poses.Length, options, pose => pictures[pose] = films[pose].Develop(luminance, background));
        return [.. steps.Select(progress => pictures[Array.IndexOf(poses, progress)])];
    }

    private static Film Shoot(HandCycle cycle, float progress, BodySide side, int sizePixels, CancellationToken cancellation)
    {
        var film = FigureRenderer.Render(cycle.FigureAt(progress), cycle.CameraAt(progress), sizePixels, cancellation);
        film.FadeOutBottom(ForearmFade);
        if (side == BodySide.Left)
        {
            film.Mirror();
        }

        return film;
    }
}

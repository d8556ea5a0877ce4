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

        // The way back passes through the same poses as the way out, and a closing hand shows less skin.
        var pictures = Reel.ShootEvenlyLit(steps, Shoot, sizePixels, background, cancellation);
        return side == BodySide.Left ? Reel.Mirrored(pictures) : pictures;

        Film Shoot(float progress, int size)
        {
            var film = FigureRenderer.Render(cycle.FigureAt(progress), cycle.CameraAt(progress), size, cancellation);
            film.FadeOutBottom(ForearmFade);
            return film;
        }
    }
}

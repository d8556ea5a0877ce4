using AoBci.Agent.Stimuli.Rendering;
using AoBci.Core.Protocols;
using SkiaSharp;

namespace AoBci.Agent.Stimuli.Hands;

/// <summary>The moving hand that the patient watches, seen as their own.</summary>
internal static class HandPictures
{
    private const float ForearmFade = 0.2f;

    /// <summary>
    /// Square pictures of one seamless cycle. The first is the rest pose, and number <paramref name="pictureCount"/> / 2
    /// is the height of the movement. All have nearly the same mean luminance.
    /// </summary>
    public static IReadOnlyList<Picture> Render(
        HandMovement movement, BodySide side, int pictureCount, int sizePixels, SKColor background, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(pictureCount, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(sizePixels, 1);
        var cycle = HandCycles.Of(movement);
        var pictures = new Picture[pictureCount];
        Parallel.For(0, pictureCount, new ParallelOptions { CancellationToken = cancellation }, picture =>
        {
            var film = FigureRenderer.Render(cycle.FigureAt(picture, pictureCount), cycle.Camera, sizePixels, cancellation);
            film.FadeOutBottom(ForearmFade);
            if (side == BodySide.Left)
            {
                film.Mirror();
            }

            pictures[picture] = film.Develop(1, background);
        });
        return pictures;
    }
}

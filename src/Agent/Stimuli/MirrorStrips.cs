using AoBci.Core.Messages;
using AoBci.Core.Stimuli;
using SkiaSharp;

namespace AoBci.Agent.Stimuli;

/// <summary>Each target's cycle, small and side by side as WebP, for the mirror of the patient's screen in a browser.</summary>
internal static class MirrorStrips
{
    private const int Pixels = 176;

    public static List<SessionEvent.PicturesPrepared> Of(StagePlan plan, Dictionary<PictureKey, Picture> pictures)
    {
        var strips = new Dictionary<int, byte[]>();
        return [.. plan.Blocks.SelectMany(block => block.Slots).DistinctBy(slot => slot.Target).Select(slot => new SessionEvent.PicturesPrepared(
            slot.Target, strips.TryGetValue(slot.Look, out var known) ? known : strips[slot.Look] = Strip(pictures, slot.Look, slot.Stimulus.PicturesPerCycle)))];
    }

    private static byte[] Strip(Dictionary<PictureKey, Picture> pictures, int set, int pictureCount)
    {
        var shown = Math.Min(pictureCount, SessionEvent.PicturesPrepared.MostPictures);
        using var strip = SKSurface.Create(new SKImageInfo(Pixels * shown, Pixels));
        for (var index = 0; index < shown; index++)
        {
            var picture = pictures[new(PictureKind.Stimulus, set, index * pictureCount / shown)];
            using var image = SKImage.FromPixelCopy(new SKImageInfo(picture.Width, picture.Height, SKColorType.Rgba8888, SKAlphaType.Unpremul), picture.Rgba);
            strip.Canvas.DrawImage(image, SKRect.Create(index * Pixels, 0, Pixels, Pixels), new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
        }

        // Lossless, or the background would no longer match the screen around it.
        using var pixels = strip.PeekPixels();
        using var encoded = pixels.Encode(new SKWebpEncoderOptions(SKWebpEncoderCompression.Lossless, quality: 10));
        return encoded!.ToArray();
    }
}

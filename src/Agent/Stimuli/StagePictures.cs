using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli;
using SkiaSharp;

namespace AoBci.Agent.Stimuli;

/// <summary>Every picture that a session can show, drawn before its first trial.</summary>
internal static class StagePictures
{
    private const int MirrorPixels = 176;

    private static readonly SKColor Ink = new(0xE6, 0xEA, 0xEE);
    private static readonly SKColor FaintInk = new(0x6B, 0x76, 0x82);
    private static readonly SKColor Green = new(0x4A, 0xDE, 0x80);

    public static Dictionary<PictureKey, Picture> Prepare(Protocol protocol, BodySide side, int screenWidth, int screenHeight, CancellationToken cancellation)
    {
        var presentation = protocol.Presentation!;
        var size = (int)(presentation.StimulusSize * screenHeight);
        var pictures = new Dictionary<PictureKey, Picture>();
        foreach (var (target, hand) in protocol.Targets.Select(target => target.Hand!).Index())
        {
            foreach (var (index, picture) in DrawnStimuli.Render(protocol.Targets[target].Shown!, side, size, DrawnStimuli.Background, cancellation).Index())
            {
                pictures[new(PictureKind.Hand, target, index)] = picture;
            }

            // The ring tells the cue apart for a patient who cannot tell green from grey.
            pictures[new(PictureKind.Letter, target)] = Lettering.Badge(hand.Cue, size / 2, FaintInk, ringed: false);
            pictures[new(PictureKind.CuedLetter, target)] = Lettering.Badge(hand.Cue, size / 2, Green, ringed: true);
        }

        foreach (var scene in Enum.GetValues<SceneKind>())
        {
            if (scene.Caption(presentation.Wording) is { } text)
            {
                var width = scene is SceneKind.Reward or SceneKind.Miss ? size : (int)(0.56 * screenWidth);
                pictures[new(PictureKind.Caption, Index: (int)scene)] = Lettering.Paragraph(text, 0.055f * screenHeight, width, scene == SceneKind.Reward ? Green : Ink);
            }
        }

        return pictures;
    }

    /// <summary>A target's cycle, small and side by side, as WebP.</summary>
    public static byte[] MirrorStrip(Dictionary<PictureKey, Picture> pictures, int target, int pictureCount)
    {
        using var strip = SKSurface.Create(new SKImageInfo(MirrorPixels * pictureCount, MirrorPixels));
        for (var index = 0; index < pictureCount; index++)
        {
            var picture = pictures[new(PictureKind.Hand, target, index)];
            using var image = SKImage.FromPixelCopy(new SKImageInfo(picture.Width, picture.Height, SKColorType.Rgba8888, SKAlphaType.Opaque), picture.Rgba);
            strip.Canvas.DrawImage(image, SKRect.Create(index * MirrorPixels, 0, MirrorPixels, MirrorPixels), new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
        }

        // Lossless, or the background would no longer match the screen around it.
        using var pixels = strip.PeekPixels();
        using var encoded = pixels.Encode(new SKWebpEncoderOptions(SKWebpEncoderCompression.Lossless, quality: 10));
        return encoded!.ToArray();
    }
}

using AoBci.Core.Stimuli;
using SkiaSharp;

namespace AoBci.Agent.Stimuli;

internal static class Sketch
{
    /// <summary>What Skia draws on a clear sheet.</summary>
    public static Picture Draw(int width, int height, Action<SKCanvas> draw)
    {
        using var bitmap = new SKBitmap(Math.Max(width, 1), Math.Max(height, 1), SKColorType.Rgba8888, SKAlphaType.Unpremul);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.Transparent);
        draw(canvas);
        return new Picture(bitmap.Width, bitmap.Height, bitmap.Bytes);
    }
}

using AoBci.Core.Stimuli;
using SkiaSharp;

namespace AoBci.Agent.Stimuli;

/// <summary>Words as pictures with a clear background, in the font that comes with the agent.</summary>
internal static class Lettering
{
    private static readonly SKTypeface Typeface = SKTypeface.FromStream(typeof(Lettering).Assembly.GetManifestResourceStream("Inter-Medium.ttf"));

    public static Picture Badge(string text, int sizePixels, SKColor colour, bool ringed) => Draw(sizePixels, sizePixels, colour, (canvas, paint) =>
    {
        var centre = sizePixels / 2f;
        using var font = new SKFont(Typeface, 0.55f * sizePixels);
        font.Size *= Math.Min(1, 0.7f * sizePixels / font.MeasureText(text));
        canvas.DrawText(text, centre, centre + (font.Metrics.CapHeight / 2), SKTextAlign.Center, font, paint);
        if (ringed)
        {
            (paint.IsStroke, paint.StrokeWidth) = (true, 0.035f * sizePixels);
            canvas.DrawCircle(centre, centre, centre - paint.StrokeWidth, paint);
        }
    });

    public static Picture Paragraph(string text, float fontPixels, int widthPixels, SKColor colour)
    {
        using var font = new SKFont(Typeface, fontPixels);
        List<string> lines = [""];
        foreach (var word in text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines[^1].Length > 0 && font.MeasureText($"{lines[^1]} {word}") > widthPixels)
            {
                lines.Add("");
            }

            lines[^1] = $"{lines[^1]} {word}".TrimStart();
        }

        var lineHeight = 1.4f * fontPixels;
        return Draw(widthPixels, (int)Math.Ceiling(lines.Count * lineHeight), colour, (canvas, paint) =>
        {
            foreach (var (row, line) in lines.Index())
            {
                canvas.DrawText(line, widthPixels / 2f, ((row + 0.5f) * lineHeight) + (font.Metrics.CapHeight / 2), SKTextAlign.Center, font, paint);
            }
        });
    }

    private static Picture Draw(int width, int height, SKColor colour, Action<SKCanvas, SKPaint> draw)
    {
        using var bitmap = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Unpremul);
        using var canvas = new SKCanvas(bitmap);
        using var paint = new SKPaint { Color = colour, IsAntialias = true };
        canvas.Clear(SKColors.Transparent);
        draw(canvas, paint);
        return new Picture(width, height, bitmap.Bytes);
    }
}

using AoBci.Agent.Stimuli.Text;
using AoBci.Core;
using AoBci.Core.Stimuli;
using SkiaSharp;

namespace AoBci.Agent.Stimuli;

/// <summary>Words in any script as pictures with a clear background. They wrap or shrink, and are never cut off.</summary>
/// <exception cref="InputException">No font of the station has some of the characters.</exception>
internal static class Lettering
{
    private const float MostParagraphEms = 13;

    public static Picture Badge(string text, int sizePixels, SKColor colour, bool ringed) => Sketch.Draw(sizePixels, sizePixels, canvas =>
    {
        var centre = sizePixels / 2f;
        using var block = new TextBlock(text, 0.55f * sizePixels, new(0.68f * sizePixels, 0.6f * sizePixels), wholeWords: true);
        block.Draw(canvas, centre, centre, colour);
        if (ringed)
        {
            using var paint = new SKPaint { Color = colour, IsAntialias = true, IsStroke = true, StrokeWidth = 0.035f * sizePixels };
            canvas.DrawCircle(centre, centre, centre - paint.StrokeWidth, paint);
        }
    });

    /// <param name="mostHeightPixels">Null for nine lines' worth.</param>
    public static Picture Paragraph(string text, float fontPixels, int widthPixels, SKColor colour, int? mostHeightPixels = null)
    {
        using var block = new TextBlock(text, fontPixels, new(widthPixels, mostHeightPixels ?? MathF.Floor(MostParagraphEms * fontPixels)));
        var height = (int)Math.Ceiling(block.Size.Height);
        return Sketch.Draw(widthPixels, height, canvas => block.Draw(canvas, widthPixels / 2f, height / 2f, colour));
    }
}

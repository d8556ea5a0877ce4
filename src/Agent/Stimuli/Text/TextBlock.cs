using AoBci.Reports.Lettering;
using SkiaSharp;

namespace AoBci.Agent.Stimuli.Text;

/// <summary>Centred lines of text, wrapped and if need be shrunk until all their ink lies within a box.</summary>
internal sealed class TextBlock : IDisposable
{
    private const float LineEms = 1.4f;
    private const float CapitalEms = 0.73f;
    private const float ShrinkStep = 0.92f;

    /// <summary>The text shrinks to this share of its size before a word is broken.</summary>
    private const float LeastWithWholeWords = 0.6f;

    private readonly SKPath _outline = new();

    /// <param name="wholeWords">For a label, which had better be small than broken.</param>
    public TextBlock(string text, float fontPixels, SKSize most, bool wholeWords = false)
    {
        var letters = Letter.Spell(text);
        using var shaper = new LineShaper();
        var size = fontPixels;
        List<List<Letter>> lines;
        while (true)
        {
            var width = most.Width * LineShaper.Em / size;
            lines = Wrap(letters, width, shaper, breakWords: !wholeWords && size < LeastWithWholeWords * fontPixels);
            if (size < 1 || (lines.All(line => shaper.Width(line) <= width) && (lines.Count == 1 || lines.Count * LineEms * size <= most.Height)))
            {
                break;
            }

            size *= ShrinkStep;
        }

        foreach (var (row, line) in lines.Index())
        {
            shaper.Trace(line, (((row - ((lines.Count - 1) / 2f)) * LineEms) + (CapitalEms / 2)) * LineShaper.Em, _outline);
        }

        // Stacked marks and swashes reach beyond their line.
        var ink = _outline.TightBounds;
        var reach = new SKSize(2 * Math.Max(-ink.Left, ink.Right), 2 * Math.Max(-ink.Top, ink.Bottom));
        var scale = Math.Min(size / LineShaper.Em, Math.Min(Math.Max(most.Width - 2, 1) / reach.Width, Math.Max(most.Height - 2, 1) / reach.Height));
        _outline.Transform(SKMatrix.CreateScale(scale, scale));
        Size = new(reach.Width * scale, Math.Min(most.Height, Math.Max((reach.Height * scale) + 2, lines.Count * LineEms * LineShaper.Em * scale)));
    }

    public SKSize Size { get; }

    public void Draw(SKCanvas canvas, float centreX, float centreY, SKColor colour)
    {
        using var paint = new SKPaint { Color = colour, IsAntialias = true };
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.Translate(centreX, centreY);
        canvas.DrawPath(_outline, paint);
    }

    public void Dispose() => _outline.Dispose();

    private static List<List<Letter>> Wrap(Letter[] letters, float width, LineShaper shaper, bool breakWords)
    {
        List<List<Letter>> lines = [[]];
        var pieces = LineBreaks.Pieces(letters, anywhere: false)
            .SelectMany(word => breakWords && shaper.Width(word) > width ? LineBreaks.Pieces(word, anywhere: true) : [word]);
        foreach (var piece in pieces)
        {
            if (lines[^1].Count > 0 && shaper.Width(lines[^1].Concat(piece)) > width)
            {
                lines.Add([]);
            }

            lines[^1].AddRange(piece);
        }

        return lines;
    }
}

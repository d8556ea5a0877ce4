using HarfBuzzSharp;
using SkiaSharp;
using SkiaSharp.HarfBuzz;
using Buffer = HarfBuzzSharp.Buffer;

namespace AoBci.Reports.Lettering;

/// <summary>Joins and orders a line's letters as their script wants, at a font size of <see cref="Em"/>.</summary>
internal sealed class LineShaper : IDisposable
{
    public const float Em = 128;

    private readonly Dictionary<SKTypeface, (SKShaper Shaper, SKFont Font)> _fonts = [];

    public float Width(IEnumerable<Letter> line) => Shape(line).Sum(run => run.Glyphs.Width);

    /// <summary>Adds the line's outlines to a path, centred on X = 0.</summary>
    public void Trace(IEnumerable<Letter> line, float baseline, SKPath path)
    {
        var runs = Shape(line);
        var left = -runs.Sum(run => run.Glyphs.Width) / 2;
        foreach (var (font, glyphs) in runs)
        {
            foreach (var (glyph, place) in glyphs.Codepoints.Zip(glyphs.Points))
            {
                using var outline = font.GetGlyphPath((ushort)glyph) ?? new SKPath();
                path.AddPath(outline, left + place.X, baseline + place.Y);
            }

            left += glyphs.Width;
        }
    }

    public void Dispose()
    {
        foreach (var (shaper, font) in _fonts.Values)
        {
            shaper.Dispose();
            font.Dispose();
        }
    }

    private List<(SKFont Font, SKShaper.Result Glyphs)> Shape(IEnumerable<Letter> line)
    {
        var runs = new List<Letter>();
        foreach (var letter in line.Reverse().SkipWhile(letter => letter.Text == " ").Reverse())
        {
            if (runs is [.., var run] && run with { Text = letter.Text } == letter)
            {
                runs[^1] = run with { Text = run.Text + letter.Text };
            }
            else
            {
                runs.Add(letter);
            }
        }

        ReadingOrder.Arrange(runs, run => run.Level);
        return [.. runs.Select(ShapeRun)];
    }

    private (SKFont, SKShaper.Result) ShapeRun(Letter run)
    {
        if (!_fonts.TryGetValue(run.Font, out var face))
        {
            _fonts[run.Font] = face = (new SKShaper(run.Font), new SKFont(run.Font, Em));
        }

        using var buffer = new Buffer();
        buffer.AddUtf16(run.Text);
        (buffer.Script, buffer.Direction) = (run.Script, run.Level % 2 == 1 ? Direction.RightToLeft : Direction.LeftToRight);
        return (face.Font, face.Shaper.Shape(buffer, face.Font));
    }
}

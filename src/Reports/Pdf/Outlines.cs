using AoBci.Reports.Lettering;
using PdfSharp.Drawing;
using SkiaSharp;

namespace AoBci.Reports.Pdf;

/// <summary>A line in a script that Inter lacks, as shapes. PDFsharp can neither join letters nor fall back on another font.</summary>
internal static class Outlines
{
    public static double WidthOf(string text, double size)
    {
        using var shaper = new LineShaper();
        return shaper.Width(Spell(text)) * size / LineShaper.Em;
    }

    /// <param name="start">The left end of the baseline.</param>
    public static XGraphicsPath Of(string text, double size, XPoint start)
    {
        using var shaper = new LineShaper();
        using var traced = new SKPath();
        var (letters, scale, points) = (Spell(text), size / LineShaper.Em, new SKPoint[4]);
        var (path, half) = (new XGraphicsPath { FillMode = XFillMode.Winding }, shaper.Width(letters) / 2);
        XPoint At(int index) => new(start.X + ((points[index].X + half) * scale), start.Y + (points[index].Y * scale));
        shaper.Trace(letters, baseline: 0, traced);
        using var steps = traced.CreateIterator(forceClose: true);
        for (var verb = steps.Next(points); verb != SKPathVerb.Done; verb = steps.Next(points))
        {
            switch (verb)
            {
                case SKPathVerb.Move: path.StartFigure(); break;
                case SKPathVerb.Line: path.AddLine(At(0), At(1)); break;
                case SKPathVerb.Quad: path.AddBezier(At(0), At(0) + ((At(1) - At(0)) * 2 / 3), At(2) + ((At(1) - At(2)) * 2 / 3), At(2)); break;
                case SKPathVerb.Cubic: path.AddBezier(At(0), At(1), At(2), At(3)); break;
                case SKPathVerb.Close: path.CloseFigure(); break;
            }
        }

        return path;
    }

    // A report must still be made where a font is missing, and two codes must not come out alike.
    private static Letter[] Spell(string text)
    {
        try
        {
            return Letter.Spell(text);
        }
        catch (Core.InputException)
        {
            return Letter.Spell(string.Concat(text.EnumerateRunes().Select(rune => Fonts.AreInInter($"{rune}") ? $"{rune}" : $"[U+{rune.Value:X4}]")));
        }
    }
}

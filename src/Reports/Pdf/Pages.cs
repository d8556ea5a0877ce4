using AoBci.Reports.Drawing;
using AoBci.Reports.Lettering;
using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace AoBci.Reports.Pdf;

/// <summary>A4 pages that are filled from the top down.</summary>
internal sealed class Pages : IDisposable
{
    public const double Left = 42;
    public const double Width = FigureDrawing.WideWidth;
    public const double LineSpacing = 1.42;

    private const double Top = 44;
    private const double Bottom = 790;

    private readonly PdfDocument _document = new();
    private readonly List<XGraphics> _pages = [];
    private readonly Dictionary<(double Size, bool Bold), XFont> _fonts = [];
    private XGraphics _page;

    public Pages(string title)
    {
        (_document.Info.Title, _document.Info.Creator, _document.Language) = (title, "AoBciWeb", "en");
        _page = Turn();
    }

    /// <summary>How far down the page is filled.</summary>
    public double Y { get; set; }

    /// <summary>Starts a new page unless this one has so much room left.</summary>
    /// <returns>Whether it did.</returns>
    public bool Need(double height)
    {
        var turns = Y + height > Bottom && Y > Top;
        _page = turns ? Turn() : _page;
        return turns;
    }

    public double WidthOf(string words, double size) => Fonts.AreInInter(words) ? _page.MeasureString(words, Font(size, bold: false)).Width : Outlines.WidthOf(words, size);

    /// <summary>Breaks at spaces, and inside a word that is longer than a line.</summary>
    public List<string> Wrap(string text, double size, double width)
    {
        var lines = new List<string>();
        foreach (var word in text.Split([' ', '\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && WidthOf($"{lines[^1]} {word}", size) <= width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.AddRange(WidthOf(word, size) <= width ? [word] : word.Chunk(Math.Max(1, (int)(width / size))).Select(part => new string(part)));
            }
        }

        return lines;
    }

    /// <summary>Lines from <paramref name="top"/> down, without moving on.</summary>
    public void Write(IEnumerable<string> lines, double x, double top, double size, Colour colour, double anchor = 0, bool bold = false)
    {
        foreach (var (index, line) in lines.Index())
        {
            Draw(new Mark.Text(colour, line, x, top + ((index + 0.5) * size * LineSpacing), size, anchor, Upright: false), bold);
        }
    }

    public void Paragraph(string text, double size, Colour colour, double after, bool bold = false)
    {
        foreach (var line in Wrap(text, size, bold ? 0.95 * Width : Width))
        {
            Need(size * LineSpacing);
            Write([line], Left, Y, size, colour, bold: bold);
            Y += size * LineSpacing;
        }

        Y += after;
    }

    public void Fill(Colour colour, Box box) => _page.DrawRectangle(new XSolidBrush(Paint(colour)), box.Left, box.Top, box.Width, box.Height);

    public void Draw(Sheet sheet, double x, double y)
    {
        var state = _page.Save();
        _page.TranslateTransform(x, y);
        foreach (var mark in sheet.Marks)
        {
            Draw(mark);
        }

        _page.Restore(state);
    }

    /// <param name="footer">Called on each page in turn, with its number and the number of pages.</param>
    public byte[] Finish(Action<int, int> footer)
    {
        foreach (var (index, page) in _pages.Index())
        {
            (_page, Y) = (page, Bottom + 14);
            footer(index + 1, _pages.Count);
        }

        _pages.ForEach(page => page.Dispose());
        using var bytes = new MemoryStream();
        _document.Save(bytes);
        return bytes.ToArray();
    }

    public void Dispose() => _document.Dispose();

    private static XColor Paint(Colour colour) => XColor.FromArgb((int)(255 * colour.Opacity), XColor.FromArgb(colour.Rgb));

    private static XPoint[] Points((double X, double Y)[] points) => Array.ConvertAll(points, point => new XPoint(Math.Round(point.X, 2), Math.Round(point.Y, 2)));

    private XGraphics Turn()
    {
        var page = _document.AddPage();
        (page.Size, Y) = (PageSize.A4, Top);
        _pages.Add(XGraphics.FromPdfPage(page));
        return _pages[^1];
    }

    private XFont Font(double size, bool bold) => _fonts.TryGetValue((size, bold), out var font) ? font : _fonts[(size, bold)] = InterFont.Of(size, bold);

    private void Draw(Mark mark, bool bold = false)
    {
        switch (mark)
        {
            case Mark.Area area:
                var path = new XGraphicsPath { FillMode = XFillMode.Winding };
                foreach (var polygon in area.Polygons)
                {
                    path.AddPolygon(Points(polygon));
                }

                _page.DrawPath(new XSolidBrush(Paint(mark.Colour)), path);
                break;
            case Mark.Stroke line:
                _page.DrawLines(new XPen(Paint(mark.Colour), line.Width) { LineJoin = XLineJoin.Round, DashStyle = line.Dashed ? XDashStyle.Dash : XDashStyle.Solid }, Points(line.Points));
                break;
            case Mark.Text text:
                var state = _page.Save();
                _page.RotateAtTransform(text.Upright ? -90 : 0, new XPoint(text.X, text.Y));
                var (ink, start) = (new XSolidBrush(Paint(mark.Colour)), new XPoint(text.X - (text.Anchor * WidthOf(text.Words, text.Size)), text.Y + text.Drop));
                if (Fonts.AreInInter(text.Words))
                {
                    _page.DrawString(text.Words, Font(text.Size, bold), ink, start);
                }
                else
                {
                    _page.DrawPath(ink, Outlines.Of(text.Words, text.Size, start));
                }

                _page.Restore(state);
                break;
        }
    }
}

using System.Xml;
using System.Xml.Linq;
using AoBci.Core.Analysis.Reports;
using AoBci.Reports.Drawing;

namespace AoBci.Reports;

internal static class FigureSvg
{
    private const double PixelsPerPoint = 1.8;
    private const double Margin = 4;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>
    /// One <c>svg</c> element, safe as a file and inside a page: all text is escaped, and it has no ids, styles or links.
    /// A page can theme it through the classes <c>fill-</c> and <c>stroke-</c> followed by ink, quiet, line, surface or simulated.
    /// </summary>
    /// <param name="stamp">See <see cref="Origin.Stamp"/>.</param>
    public static string Of(Figure figure, string? stamp = null)
    {
        var sheet = FigureDrawing.Of(figure, stamp);
        var whole = new Box(-Margin, -Margin, sheet.Width + Margin, sheet.Height + Margin);
        return new XElement(
            Svg + "svg",
            Attributes(("viewBox", $"{whole.Left} {whole.Top} {whole.Width} {whole.Height}"), ("width", $"{PixelsPerPoint * whole.Width:0}"), ("height", $"{PixelsPerPoint * whole.Height:0}")),
            Attributes(("role", "img"), ("font-family", "Inter, Helvetica, Arial, sans-serif"), ("font-weight", "500"), ("stroke-linejoin", "round")),
            new XElement(Svg + "title", Legal(stamp is null ? figure.Title : $"{figure.Title} ({stamp})")),
            new XElement(Svg + "desc", Legal(figure.Caption)),
            sheet.Marks.Prepend(new Mark.Area(Colour.Surface, [whole.Corners])).Select(Element)).ToString(SaveOptions.DisableFormatting);
    }

    private static XElement Element(Mark mark) => mark switch
    {
        Mark.Area area => new(Svg + "path", Paint("fill", mark.Colour), Attributes(("d", string.Concat(area.Polygons.Select(polygon => $"{PathOf(polygon)}Z"))))),
        Mark.Stroke line => new(Svg + "path", Paint("stroke", mark.Colour),
            Attributes(("fill", "none"), ("stroke-width", $"{line.Width}"), ("stroke-dasharray", line.Dashed ? "2 2" : null), ("d", PathOf(line.Points)))),
        _ => Lettering((Mark.Text)mark),
    };

    private static XElement Lettering(Mark.Text text) => new(Svg + "text", Paint("fill", text.Colour), Legal(text.Words), Attributes(
        ("x", $"{text.X:0.#}"),
        ("y", $"{text.Y + text.Drop:0.#}"),
        ("font-size", $"{text.Size}"),
        ("text-anchor", text.Anchor switch { 0 => null, 1 => "end", _ => "middle" }),
        ("transform", text.Upright ? $"rotate(-90 {text.X:0.#} {text.Y:0.#})" : null)));

    private static string PathOf((double X, double Y)[] points) => $"M{string.Join(' ', points.Select(point => $"{point.X:0.#} {point.Y:0.#}"))}";

    private static IEnumerable<XAttribute> Paint(string property, Colour colour) =>
        Attributes((property, $"#{colour.Rgb:x6}"), ("opacity", colour.Opacity < 1 ? $"{colour.Opacity}" : null), ("class", colour.Role is null ? null : $"{property}-{colour.Role}"));

    private static IEnumerable<XAttribute> Attributes(params (string Name, string? Value)[] attributes) =>
        attributes.Where(attribute => attribute.Value is not null).Select(attribute => new XAttribute(attribute.Name, attribute.Value!));

    /// <summary>A label from a damaged file may hold characters that XML forbids.</summary>
    private static string Legal(string text) => string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));
}

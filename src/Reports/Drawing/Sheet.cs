namespace AoBci.Reports.Drawing;

/// <summary>A figure laid out in points, with y downwards. SVG and PDF both show exactly these marks.</summary>
internal sealed class Sheet(double width, double height)
{
    public const double SmallText = 7;

    private readonly List<Mark> _marks = [];

    public double Width => width;

    public double Height => height;

    public IReadOnlyList<Mark> Marks => _marks;

    /// <summary>An estimate for Inter, since a viewer of the SVG may have another font.</summary>
    public static double WidthOf(string words, double size = SmallText) => size * words.Sum(letter => " .,:;il1|()".Contains(letter) ? 0.33 : char.IsLower(letter) ? 0.57 : 0.67);

    public static string Shortened(string words, double room, double size = SmallText)
    {
        var length = words.Length;
        while (length > 1 && (WidthOf(words[..length], size) > room - (length < words.Length ? size : 0) || char.IsHighSurrogate(words[length - 1])))
        {
            length--;
        }

        return length == words.Length ? words : $"{words[..length].TrimEnd()}…";
    }

    public static (double X, double Y)[] Circle(double x, double y, double radius, int sides = 12) =>
        [.. Enumerable.Range(0, sides + 1).Select(side => Math.SinCos(Math.Tau * side / sides)).Select(turn => (x + (radius * turn.Sin), y - (radius * turn.Cos)))];

    public void Fill(Colour colour, params IReadOnlyList<(double X, double Y)[]> polygons)
    {
        if (polygons.Count > 0)
        {
            _marks.Add(new Mark.Area(colour, polygons));
        }
    }

    public void Line(Colour colour, (double X, double Y)[] points, double thickness = 0.6, bool dashed = false)
    {
        if (points.Length > 1)
        {
            _marks.Add(new Mark.Stroke(colour, points, thickness, dashed));
        }
    }

    public void Write(Colour colour, string words, double x, double y, double anchor = 0, double size = SmallText, bool upright = false)
    {
        if (words.Length > 0)
        {
            _marks.Add(new Mark.Text(colour, words, x, y, size, anchor, upright));
        }
    }
}

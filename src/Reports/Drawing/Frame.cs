namespace AoBci.Reports.Drawing;

/// <summary>Two axes within a room: where values fall, and the ticks, labels and guides around them.</summary>
internal sealed class Frame
{
    private const double LongestRowName = 84;

    private readonly Ruler _x;
    private readonly Ruler _y;
    private readonly bool _namesUpright;

    public Frame(Box room, Ruler x, Ruler y)
    {
        (_x, _y) = (x, y);
        var left = room.Left + 15 + Math.Min(LongestRowName, y.Ticks.Select(tick => Sheet.WidthOf(tick.Text)).DefaultIfEmpty().Max());
        var slot = (room.Right - left) / Math.Max(1, x.Ticks.Count);
        _namesUpright = x.Axis.Names is not null && x.Ticks.Any(tick => tick.Text.Split(' ').Any(word => Sheet.WidthOf(word) > slot - 1.5));
        var tickRoom = _namesUpright ? Math.Min(50, x.Ticks.Max(tick => Sheet.WidthOf(tick.Text))) : 8 * x.Ticks.Select(tick => Lines(tick.Text, slot).Length).DefaultIfEmpty().Max();
        Inner = new(left, room.Top, room.Right, room.Bottom - tickRoom - (x.Axis.Label.Length > 0 ? 16 : 6));
        Room = room;
    }

    public Box Inner { get; }

    private Box Room { get; }

    public double X(double value) => Inner.Left + (_x.ShareOf(value) * Inner.Width);

    /// <summary>Names run downwards, as they are read.</summary>
    public double Y(double value) => _y.Axis.Names is null ? Inner.Bottom - (_y.ShareOf(value) * Inner.Height) : Inner.Top + (_y.ShareOf(value) * Inner.Height);

    public void DrawGrid(Sheet sheet)
    {
        foreach (var (at, _) in _y.Ticks)
        {
            sheet.Line(at == 0 ? Colour.Quiet : Colour.Line, [(Inner.Left, Y(at)), (Inner.Right, Y(at))], 0.5);
        }
    }

    public void DrawAxes(Sheet sheet)
    {
        sheet.Line(Colour.Quiet, [(Inner.Left, Inner.Bottom), (Inner.Right, Inner.Bottom)], 0.5);
        var slot = Inner.Width / Math.Max(1, _x.Ticks.Count);
        foreach (var (at, text) in Thinned(_x, Inner.Width))
        {
            sheet.Line(Colour.Quiet, [(X(at), Inner.Bottom), (X(at), Inner.Bottom + 2.5)], 0.5);
            if (_namesUpright)
            {
                sheet.Write(Colour.Quiet, Sheet.Shortened(text, 50), X(at), Inner.Bottom + 4, anchor: 1, upright: true);
                continue;
            }

            foreach (var (index, line) in Lines(text, slot).Index())
            {
                sheet.Write(Colour.Quiet, line, X(at), Inner.Bottom + 8 + (8 * index), anchor: 0.5);
            }
        }

        foreach (var (at, text) in Thinned(_y, Inner.Height))
        {
            sheet.Write(Colour.Quiet, Sheet.Shortened(text, LongestRowName), Inner.Left - 3, Y(at), anchor: 1);
        }

        sheet.Write(Colour.Ink, _x.Axis.Label, Inner.Left + (Inner.Width / 2), Room.Bottom - 5, anchor: 0.5);
        sheet.Write(Colour.Ink, _y.Axis.Label, Room.Left + 4, Inner.Top + (Inner.Height / 2), anchor: 0.5, upright: true);
    }

    public void DrawGuides(Sheet sheet, Colour colour)
    {
        var writtenTo = double.MinValue;
        foreach (var guide in _x.Axis.Guides.Where(guide => (guide.To ?? guide.At) >= _x.From && guide.At <= _x.To).OrderBy(guide => guide.At))
        {
            if (guide.To is { } to)
            {
                sheet.Fill(colour with { Opacity = 0.1 }, (Inner with { Left = X(guide.At), Right = X(to) }).Corners);
            }
            else
            {
                sheet.Line(colour, [(X(guide.At), Inner.Top), (X(guide.At), Inner.Bottom)], 0.5, dashed: true);
            }

            var left = Math.Min(X(guide.At), Inner.Right - Sheet.WidthOf(guide.Label, 6));
            if (left > writtenTo && guide.Label.Length > 0)
            {
                sheet.Write(Colour.Quiet, guide.Label, left, Inner.Top - 4, size: 6);
                writtenTo = left + Sheet.WidthOf(guide.Label, 6) + 2;
            }
        }

        foreach (var guide in _y.Axis.Guides.Where(guide => guide.At >= _y.From && guide.At <= _y.To))
        {
            sheet.Line(Colour.Ink, [(Inner.Left, Y(guide.At)), (Inner.Right, Y(guide.At))], 0.6, dashed: true);
        }
    }

    private static IEnumerable<(double At, string Text)> Thinned(Ruler ruler, double room) => ruler.Ticks.Where((_, index) => index % (int)Math.Ceiling(7.5 * ruler.Ticks.Count / room) == 0);

    /// <summary>A name on at most two lines.</summary>
    private static string[] Lines(string text, double room)
    {
        var cut = Enumerable.Range(0, text.Length).LastOrDefault(at => text[at] == ' ' && Sheet.WidthOf(text[..at]) <= room);
        return Sheet.WidthOf(text) <= room || cut == 0 ? [text] : [text[..cut], Sheet.Shortened(text[(cut + 1)..], room)];
    }
}

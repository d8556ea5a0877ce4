using AoBci.Core.Analysis.Reports;
using AoBci.Core.Statistics;

namespace AoBci.Reports.Drawing;

internal static class HeatMapDrawing
{
    private const int MostNumberedColumns = 8;

    // The map's own colours are the same in every theme, so what is drawn over them must be too.
    private static readonly Colour Light = Colour.Surface with { Role = null }, Dark = Colour.Ink with { Role = null };

    public static void Draw(Sheet sheet, Box room, HeatMap map)
    {
        room = room with { Top = room.Top + (map.X.Guides.Count > 0 ? 9 : 4), Right = room.Right - ColourScale.BarRoom };
        var frame = new Frame(room, new Ruler(map.X, [], (int)(room.Width / 30), rounded: false), new Ruler(map.Y, [], mostTicks: 8, rounded: false));
        var (scale, columns, rows) = (new ColourScale(map.Scale, map.Values), map.Values.FirstOrDefault()?.Length ?? 0, map.Values.Length);
        foreach (var (from, colour) in scale.Layers)
        {
            sheet.Fill(colour, map.Y.Names is null ? Contour.Region(columns, rows, frame.Inner, (column, row) => map.Values[row][column] - from) : [.. Cells(frame.Inner, map.Values, from)]);
        }

        if (map.P is { } p)
        {
            sheet.Fill(Light with { Opacity = 0.72 }, Contour.Region(columns, rows, frame.Inner, (column, row) => Math.Sqrt(p[row][column]) - Math.Sqrt(Estimate.Alpha)));
        }

        for (var cell = 0; map.X.Names?.Count <= MostNumberedColumns && cell < rows * columns; cell++)
        {
            var value = map.Values[cell / columns][cell % columns];
            sheet.Write(scale.IsDark(value) ? Light : Dark, Table.Cell(value, 0), frame.X(cell % columns), frame.Y(cell / columns), anchor: 0.5, size: 8);
        }

        frame.DrawGuides(sheet, Dark);
        frame.DrawAxes(sheet);
        scale.DrawBar(sheet, room.Right, frame.Inner.Top, frame.Inner.Bottom);
    }

    private static IEnumerable<(double X, double Y)[]> Cells(Box box, float[][] values, double from) => values.SelectMany((row, line) =>
        Enumerable.Range(0, row.Length).Where(column => row[column] >= from).Index().GroupBy(cell => cell.Item - cell.Index, cell => cell.Item).Select(run => new Box(
            box.Left + (box.Width * run.First() / row.Length), box.Top + (box.Height * line / values.Length),
            box.Left + (box.Width * (run.Last() + 1) / row.Length), box.Top + (box.Height * (line + 1) / values.Length)).Corners));
}

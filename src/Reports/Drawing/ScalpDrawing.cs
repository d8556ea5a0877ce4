using AoBci.Core.Analysis.Reports;
using AoBci.Core.Signals;
using MathNet.Numerics.LinearAlgebra;

namespace AoBci.Reports.Drawing;

/// <summary>Heads from above, nose up. Colour reaches only a little beyond the electrodes, since nothing is known further out.</summary>
internal static class ScalpDrawing
{
    private const int GridPoints = 29;
    private const double ReachRadii = 0.33;
    private const int Stiffness = 3;

    private static readonly (double X, double Y)[] Grid =
        [.. Enumerable.Range(0, GridPoints * GridPoints).Select(point => ((2.0 * (point % GridPoints) / (GridPoints - 1)) - 1, (2.0 * (point / GridPoints) / (GridPoints - 1)) - 1))];

    public static void Draw(Sheet sheet, Box room, ScalpMaps maps)
    {
        var (scale, slot) = (new ColourScale(maps.Scale, maps.Values), (room.Width - ColourScale.BarRoom) / Math.Max(1, maps.Heads.Count));
        var radius = Math.Min(slot / 2.3, (room.Height - 14) / 2.2);
        var y = room.Top + ((room.Height - 12) / 2) + (0.05 * radius);
        var splines = new Dictionary<string, Matrix<double>>();
        foreach (var (index, name) in maps.Heads.Index())
        {
            var x = room.Left + (slot * (index + 0.5));
            var known = maps.Channels.Zip(maps.Values[index], (label, value) => (Place: Electrodes.Position(label), Value: (double)value))
                .Where(channel => channel.Place is not null && double.IsFinite(channel.Value)).Select(channel => (Place: channel.Place!.Value, channel.Value)).ToList();
            var places = known.ConvertAll(channel => channel.Place);
            if (known.Count > 0)
            {
                var weights = splines[string.Concat(places)] = splines.GetValueOrDefault(string.Concat(places)) ?? new SphericalSpline(places, Stiffness).Interpolation(Grid);
                Paint(sheet, new(x - radius, y - radius, x + radius, y + radius), scale, places, weights * Vector<double>.Build.DenseOfEnumerable(known.Select(channel => channel.Value)));
            }

            sheet.Line(Colour.Quiet, Sheet.Circle(x, y, radius, sides: 64), 0.8);
            sheet.Line(Colour.Quiet, [(x - (0.13 * radius), y - (0.99 * radius)), (x, y - (1.12 * radius)), (x + (0.13 * radius), y - (0.99 * radius))], 0.8);
            sheet.Fill(Colour.Ink with { Role = null }, places.ConvertAll(place => Sheet.Circle(x + (radius * place.X), y - (radius * place.Y), 0.7, sides: 6)));
            sheet.Write(Colour.Quiet, "L", x - (0.9 * radius), y - (0.8 * radius), anchor: 0.5, size: 6);
            sheet.Write(Colour.Quiet, "R", x + (0.9 * radius), y - (0.8 * radius), anchor: 0.5, size: 6);
            sheet.Write(Colour.Ink, Sheet.Shortened(name, slot), x, y + radius + 8, anchor: 0.5);
        }

        scale.DrawBar(sheet, room.Right - ColourScale.BarRoom, y - radius, y + radius);
    }

    private static void Paint(Sheet sheet, Box box, ColourScale scale, List<(double X, double Y)> places, Vector<double> values)
    {
        var inside = Array.ConvertAll(Grid, point => Math.Min(0.999 - double.Hypot(point.X, point.Y), ReachRadii - places.Min(place => double.Hypot(place.X - point.X, place.Y - point.Y))));

        // The rim and the levels share one field, so they need a common measure.
        var perRadius = Math.Max(1e-30, 2 * (values.Maximum() - values.Minimum()));
        foreach (var (from, colour) in scale.Layers)
        {
            sheet.Fill(colour, Contour.Region(GridPoints, GridPoints, box, (column, row) => Math.Min(inside[(row * GridPoints) + column], (values[(row * GridPoints) + column] - from) / perRadius)));
        }
    }
}

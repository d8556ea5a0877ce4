using AoBci.Core.Analysis.Reports;

namespace AoBci.Reports.Drawing;

internal static class PlotDrawing
{
    private const double LegendLine = 10;

    // Whiskers and guides show through.
    private const double BarOpacity = 0.7;

    public static void Draw(Sheet sheet, Box room, Plot plot)
    {
        room = room with { Top = DrawLegend(sheet, room, plot) + (plot.X.Guides.Any(guide => guide.Label.Length > 0) ? 9 : 4), Right = room.Right - 6 };
        var dotted = plot.Series.Any(series => series.Style is SeriesStyle.Points or SeriesStyle.JoinedPoints);
        var x = new Ruler(plot.X, Padded([.. plot.Series.SelectMany(series => series.X)], dotted ? 0.04 : 0), (int)(room.Width / 34), rounded: false);
        var heights = plot.Series.SelectMany(series => series.Y.Concat(series.Low ?? []).Concat(series.High ?? []).Concat(series.Style == SeriesStyle.Bars ? [0] : []));
        var frame = new Frame(room, x, new Ruler(plot.Y, heights.Select(value => (double)value).Concat(plot.Y.Guides.Select(guide => guide.At)), mostTicks: 6, rounded: true));
        frame.DrawGrid(sheet);
        frame.DrawGuides(sheet, Colour.Quiet with { Opacity = 0.6 });
        var bars = plot.Series.Where(series => series.Style == SeriesStyle.Bars).ToList();
        foreach (var (index, series) in plot.Series.Index())
        {
            var colour = Colour.OfSeries(index);
            if (series.Style == SeriesStyle.Bars)
            {
                var width = plot.X.Names is null && series.X.Length > 1 ? 0.9 * (series.X[1] - series.X[0]) : Math.Min(0.76 / bars.Count, (x.To - x.From) / 7);
                DrawBars(sheet, frame, series, colour, width, width * (bars.IndexOf(series) - ((bars.Count - 1) / 2.0)));
            }
            else
            {
                DrawLine(sheet, frame, series, colour, index);
            }
        }

        frame.DrawAxes(sheet);
    }

    private static double[] Padded(float[] values, double share) =>
        values.Length == 0 ? [] : [values.Min() - (share * (values.Max() - values.Min())), values.Max() + (share * (values.Max() - values.Min()))];

    /// <returns>Where it ends below.</returns>
    private static double DrawLegend(Sheet sheet, Box room, Plot plot)
    {
        var keys = plot.Series.Select((series, index) => (series.Name, Draw: (Action<double, double>)((x, y) => DrawKey(sheet, series.Style, index, x, y))))
            .Concat(plot.Y.Guides.Select(guide => (Name: guide.Label, Draw: (Action<double, double>)((x, y) => sheet.Line(Colour.Ink, [(x, y), (x + 8, y)], dashed: true)))));
        var (left, bottom) = (room.Right, room.Top);
        foreach (var key in keys.Where(key => key.Name.Length > 0))
        {
            var name = Sheet.Shortened(key.Name, room.Width / 2);
            (left, bottom) = left + 10 + Sheet.WidthOf(name) <= room.Right ? (left, bottom) : (room.Left, bottom + LegendLine);
            if (bottom > room.Top + (4 * LegendLine))
            {
                return bottom - LegendLine;
            }

            key.Draw(left, bottom - 6);
            sheet.Write(Colour.Quiet, name, left + 10, bottom - 6);
            left += 18 + Sheet.WidthOf(name);
        }

        return bottom;
    }

    private static void DrawKey(Sheet sheet, SeriesStyle style, int index, double x, double y) =>
        sheet.Fill(Colour.OfSeries(index) with { Opacity = style == SeriesStyle.Bars ? BarOpacity : 1 }, style switch
        {
            SeriesStyle.Line => new Box(x, y - 1, x + 7, y + 1).Corners,
            SeriesStyle.Bars => new Box(x, y - 3, x + 7, y + 3).Corners,
            _ => Dot(x + 3.5, y, index),
        });

    private static void DrawBars(Sheet sheet, Frame frame, Series series, Colour colour, double width, double shift)
    {
        sheet.Fill(colour with { Opacity = BarOpacity }, [.. Present(series).Select(at =>
            new Box(frame.X(series.X[at] + shift - (width / 2)), frame.Y(Math.Max(0, series.Y[at])), frame.X(series.X[at] + shift + (width / 2)), frame.Y(Math.Min(0, series.Y[at]))).Corners)]);
        DrawWhiskers(sheet, frame, series, Colour.Ink, shift);
    }

    private static void DrawLine(Sheet sheet, Frame frame, Series series, Colour colour, int index)
    {
        (double X, double Y) Place(float[] values, int at) => (frame.X(series.X[at]), frame.Y(values[at]));
        foreach (var run in Present(series).Index().GroupBy(point => point.Item - point.Index, point => point.Item).Where(_ => series.Style != SeriesStyle.Points))
        {
            if (series is { Style: SeriesStyle.Line, Low: { } low, High: { } high } && run.Where(at => float.IsFinite(low[at] + high[at])).ToList() is { Count: > 1 } banded)
            {
                sheet.Fill(colour with { Opacity = 0.18 }, [[.. banded.Select(at => Place(high, at)), .. banded.Select(at => Place(low, at)).Reverse()]]);
            }

            sheet.Line(colour, [.. run.Select(at => Place(series.Y, at))], series.X.Length > 400 ? 0.7 : 1.1);
        }

        if (series.Style != SeriesStyle.Line)
        {
            DrawWhiskers(sheet, frame, series, colour, 0);
            sheet.Fill(colour with { Opacity = series.X.Length > 20 ? 0.75 : 1 }, [.. Present(series).Select(at => Dot(frame.X(series.X[at]), frame.Y(series.Y[at]), index))]);
        }
    }

    private static void DrawWhiskers(Sheet sheet, Frame frame, Series series, Colour colour, double shift)
    {
        foreach (var at in Present(series))
        {
            if (series is { Low: { } low, High: { } high } && float.IsFinite(low[at] + high[at]))
            {
                sheet.Line(colour, [(frame.X(series.X[at] + shift), frame.Y(low[at])), (frame.X(series.X[at] + shift), frame.Y(high[at]))], 0.8);
            }
        }
    }

    private static IEnumerable<int> Present(Series series) => Enumerable.Range(0, series.X.Length).Where(at => float.IsFinite(series.X[at] + series.Y[at]));

    /// <summary>Series differ in shape too, for print in grey.</summary>
    private static (double X, double Y)[] Dot(double x, double y, int index) => (index % 4) switch
    {
        0 => Sheet.Circle(x, y, 2),
        1 => new Box(x - 1.8, y - 1.8, x + 1.8, y + 1.8).Corners,
        2 => Sheet.Circle(x, y, 2.7, sides: 3),
        _ => Sheet.Circle(x, y, 2.5, sides: 4),
    };
}

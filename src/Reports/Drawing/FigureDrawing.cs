using AoBci.Core.Analysis.Reports;

namespace AoBci.Reports.Drawing;

internal static class FigureDrawing
{
    public const double WideWidth = 511;
    public const double HalfWidth = 246;

    private const double TitleSize = 8.5;

    /// <param name="stamp">See <see cref="Origin.Stamp"/>.</param>
    public static Sheet Of(Figure figure, string? stamp)
    {
        var sheet = new Sheet(figure.Wide ? WideWidth : HalfWidth, figure is ScalpMaps ? 118 : 160);
        var stampRoom = stamp is null ? 0 : Sheet.WidthOf(stamp) + 6;
        sheet.Write(Colour.Ink, Sheet.Shortened(figure.Title, sheet.Width - stampRoom, TitleSize), 0, 6, size: TitleSize);
        sheet.Write(Colour.Simulated, stamp ?? "", sheet.Width, 6, anchor: 1);
        var room = new Box(0, 15, sheet.Width, sheet.Height);
        switch (figure)
        {
            case Plot plot:
                PlotDrawing.Draw(sheet, room, plot);
                break;
            case HeatMap map:
                HeatMapDrawing.Draw(sheet, room, map);
                break;
            case ScalpMaps maps:
                ScalpDrawing.Draw(sheet, room, maps);
                break;
            default:
                sheet.Write(Colour.Quiet, "A later release is needed to draw this figure.", 0, room.Top + 8);
                break;
        }

        return sheet;
    }
}

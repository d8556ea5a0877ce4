using AoBci.Core.Analysis.Reports;

namespace AoBci.Reports.Drawing;

/// <summary>Values as steps of colour, and the bar that explains them.</summary>
internal sealed class ColourScale(Axis axis, float[][] values)
{
    public const double BarRoom = 40;

    // Odd, so that a diverging scale has a neutral step around zero.
    private const int Steps = 15;

    private readonly Ruler _ruler = new(axis, values.SelectMany(row => row).Select(value => (double)value), mostTicks: 5, rounded: true);

    /// <summary>Each step with the value at which it begins. Painted in this order, each over the last, they leave no seams.</summary>
    public IEnumerable<(double From, Colour Colour)> Layers => Enumerable.Range(0, Steps).Select(step =>
        (step == 0 ? double.NegativeInfinity : double.Lerp(_ruler.From, _ruler.To, (double)step / Steps), Colour.OnScale(step / (Steps - 1.0), diverging: _ruler.From < 0)));

    public bool IsDark(double value) => _ruler.ShareOf(value) > 0.6;

    public void DrawBar(Sheet sheet, double left, double top, double bottom)
    {
        double Y(double value) => double.Lerp(bottom, top, _ruler.ShareOf(value));
        foreach (var (from, colour) in Layers)
        {
            sheet.Fill(colour, new Box(left + 6, top, left + 12, Y(from)).Corners);
        }

        foreach (var (at, text) in _ruler.Ticks)
        {
            sheet.Write(Colour.Quiet, text, left + 14, Y(at));
        }

        sheet.Write(Colour.Ink, axis.Label, left + BarRoom - 4, (top + bottom) / 2, anchor: 0.5, upright: true);
    }
}

using AoBci.Core.Analysis.Reports;

namespace AoBci.Reports.Drawing;

/// <summary>An axis with its ends and ticks settled.</summary>
internal sealed class Ruler
{
    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    /// <param name="values">The data, which set any end that the axis leaves open.</param>
    /// <param name="rounded">Whether an open end moves out to a tick.</param>
    public Ruler(Axis axis, IEnumerable<double> values, int mostTicks, bool rounded)
    {
        Axis = axis;
        if (axis.Names is { } names)
        {
            (From, To, Ticks) = (-0.5, Math.Max(1, names.Count) - 0.5, [.. names.Select((name, index) => ((double)index, name))]);
            return;
        }

        var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        (From, To) = (axis.From ?? finite.Min(), axis.To ?? finite.Max());
        if (!(To - From > 1e-6 * Math.Max(1e-6, Math.Abs(From))))
        {
            var margin = Math.Max(1, Math.Abs(From) / 10);
            (From, To) = (From - (axis.From is null ? margin : 0), From + margin);
        }

        var least = (To - From) / mostTicks;
        var step = RoundSteps.Select(round => round * Math.Pow(10, Math.Floor(Math.Log10(least)))).First(candidate => candidate >= least * 0.999);
        From = rounded && axis.From is null ? step * Math.Floor(From / step) : From;
        To = rounded && axis.To is null ? step * Math.Ceiling(To / step) : To;
        var first = Math.Ceiling((From / step) - 1e-6);
        Ticks = [.. Enumerable.Range(0, (int)(Math.Floor((To / step) + 1e-6) - first) + 1).Select(tick => ((first + tick) * step) + 0.0).Select(at => (at, $"{at:G6}".Replace('-', '−')))];
    }

    public Axis Axis { get; }

    public double From { get; }

    public double To { get; }

    public IReadOnlyList<(double At, string Text)> Ticks { get; }

    /// <summary>From 0 to 1; a value beyond an end stays at that end.</summary>
    public double ShareOf(double value) => Math.Clamp((value - From) / (To - From), 0, 1);
}

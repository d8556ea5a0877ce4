namespace AoBci.Core.Analysis.Reports;

/// <param name="Name">Empty to keep it out of the legend.</param>
internal sealed record Series(string Name, SeriesStyle Style, float[] X, float[] Y)
{
    /// <summary>With <see cref="High"/>, a band around a line or whiskers on anything else.</summary>
    public float[]? Low { get; init; }

    public float[]? High { get; init; }

    public static Series Of(string name, SeriesStyle style, IEnumerable<(double X, double Y)> points) =>
        new(name, style, [.. points.Select(point => (float)point.X)], [.. points.Select(point => (float)point.Y)]);

    public static Series Of(string name, SeriesStyle style, IEnumerable<(double X, Statistics.Estimate? Y)> points)
    {
        var all = points.ToList();
        return Of(name, style, all.ConvertAll(point => (point.X, point.Y?.Value ?? double.NaN))) with
        {
            Low = [.. all.Select(point => (float)(point.Y?.Low ?? double.NaN))],
            High = [.. all.Select(point => (float)(point.Y?.High ?? double.NaN))],
        };
    }
}

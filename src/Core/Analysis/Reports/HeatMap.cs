namespace AoBci.Core.Analysis.Reports;

/// <summary>Values on an even grid that runs between the ends of each axis, or over its names. A scale that starts below zero diverges from zero.</summary>
/// <param name="Values">[y][x]. Named rows run downwards, and numbered ones upwards.</param>
internal sealed record HeatMap(string Id, string Title, Axis X, Axis Y, Axis Scale, float[][] Values) : Figure(Id, Title)
{
    /// <summary>[y][x]. Where it is above 0.05, the map is veiled.</summary>
    public float[][]? P { get; init; }
}

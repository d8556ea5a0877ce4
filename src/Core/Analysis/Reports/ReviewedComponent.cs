namespace AoBci.Core.Analysis.Reports;

/// <param name="Number">From 1, the strongest first.</param>
/// <param name="Map">Its standard deviation at each channel in µV, with the sign.</param>
/// <param name="Fault">Why the analysis took it for the eyes, whatever the reviewer decided.</param>
internal sealed record ReviewedComponent(int Number, double VarianceShare, IReadOnlyDictionary<string, double> Map, bool Kept, string? Fault)
{
    public ScalpMaps ToFigure()
    {
        var largest = Map.Values.Max(Math.Abs);
        return new($"component-{Number}", $"Component {Number}", new("µV", -largest, largest), [.. Map.Keys], [$"{VarianceShare:0%} of the variance"], [[.. Map.Values.Select(value => (float)value)]])
        {
            Caption = $"{(Kept ? "Kept" : "Removed")}. {Fault}".TrimEnd(),
        };
    }
}

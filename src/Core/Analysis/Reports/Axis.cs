namespace AoBci.Core.Analysis.Reports;

/// <summary>An axis or a colour scale. An end left null follows the data.</summary>
/// <param name="Label">With its unit.</param>
internal sealed record Axis(string Label, double? From = null, double? To = null)
{
    /// <summary>For an axis of categories, which stand at 0, 1, 2 and so on.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    public IReadOnlyList<Guide> Guides { get; init; } = [];
}

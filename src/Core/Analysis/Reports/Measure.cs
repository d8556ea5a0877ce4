using System.Text.Json.Serialization;

namespace AoBci.Core.Analysis.Reports;

/// <summary>One number of a session, to follow across sessions or compare across people.</summary>
/// <param name="Id">The same in every report, such as <c>erd.watching.mu</c>.</param>
/// <param name="Condition">Null for the whole session.</param>
/// <param name="Count">The trials, or channels, behind it.</param>
internal sealed record Measure(string Id, string Name, string Unit, string? Condition, double Value, int Count)
{
    /// <summary>With <see cref="High"/>, its 95% interval over the trials.</summary>
    public double? Low { get; init; }

    public double? High { get; init; }

    [JsonIgnore]
    public string Label => Unit.Length == 0 ? Name : $"{Name} ({Unit})";
}

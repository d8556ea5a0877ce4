using System.Text.Json.Serialization;

namespace AoBci.Core.Analysis.Reports;

/// <summary>A figure as data. NaN is a missing value.</summary>
/// <param name="Id">Unique within its report, and safe as a file's name.</param>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind", IgnoreUnrecognizedTypeDiscriminators = true)]
[JsonDerivedType(typeof(Plot), "plot")]
[JsonDerivedType(typeof(HeatMap), "heatMap")]
[JsonDerivedType(typeof(ScalpMaps), "scalpMaps")]
internal record Figure(string Id, string Title)
{
    /// <summary>How to read it.</summary>
    public string Caption { get; init; } = "";

    /// <summary>Whether it takes a whole row rather than half of one.</summary>
    public bool Wide { get; init; }
}

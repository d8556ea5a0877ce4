using System.Text.Json;

namespace AoBci.Core.Analysis.Reports;

/// <summary>All that the analysis of one recording found, as data that can be shown without knowing any of its measures. See docs/analysis.md.</summary>
internal sealed record Report
{
    public const int CurrentFormatVersion = 1;

    private static readonly JsonSerializerOptions Format = new(StoredJson.Options)
    {
        AllowOutOfOrderMetadataProperties = true,
        Converters = { new PlottedNumberConverter() },
    };

    public required int FormatVersion { get; init; }

    public required string SoftwareVersion { get; init; }

    public required AnalysisSettings Settings { get; init; }

    public required Origin Origin { get; init; }

    /// <summary>A few plain sentences for a clinician.</summary>
    public IReadOnlyList<string> Summary { get; init; } = [];

    public IReadOnlyList<Headline> Headlines { get; init; } = [];

    public IReadOnlyList<Omission> Missing { get; init; } = [];

    public IReadOnlyList<Section> Sections { get; init; } = [];

    public IReadOnlyList<Measure> Measures { get; init; } = [];

    public IReadOnlyList<Curve> Curves { get; init; } = [];

    public Review Review { get; init; } = new();

    /// <summary>Passes over fields that it does not know. A figure of an unknown kind reads as a plain <see cref="Figure"/>.</summary>
    /// <exception cref="InputException">It is not a report, or is of a later format.</exception>
    public static Report FromJson(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<Report>(json, Format) is { FormatVersion: <= CurrentFormatVersion } report
                ? report
                : throw new InputException("The report is empty or was written by a later release. Update AoBciWeb, or analyse the recording again.");
        }
        catch (JsonException fault)
        {
            throw new InputException($"The report is damaged at {fault.Path}. Analyse the recording again.", fault);
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Format);

    /// <param name="condition">Null for the whole session.</param>
    public Measure? Find(string id, string? condition = null) => Measures.FirstOrDefault(measure => measure.Id == id && measure.Condition == condition);
}

using AoBci.Core;
using AoBci.Core.Analysis.Reports;
using AoBci.Web.Analyses;

namespace AoBci.Server.Data;

/// <summary>One run of a session's analysis: its place in the queue, and then its result, which never changes.</summary>
[Unaudited]
internal sealed class AnalysisRecord
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid SessionId { get; init; }

    public SessionRecord Session { get; init; } = null!;

    /// <summary>From 1 within its session.</summary>
    public required int Number { get; init; }

    public required string SettingsJson { get; init; }

    /// <summary>Of the session's file; null if the station had not yet confirmed it, so that more of it may come.</summary>
    public required string? Sha256 { get; init; }

    public DateTime RequestedAt { get; init; } = DateTime.UtcNow;

    public AnalysisState State { get; private set; }

    /// <summary>How often it was begun without the server seeing it end.</summary>
    public int Attempts { get; set; }

    public string? SoftwareVersion { get; private set; }

    public string? Failure { get; private set; }

    // Two small reports cut from the whole one, so that a page over many sessions need not read them all.
    public string? MeasuresJson { get; private set; }

    public string? CurvesJson { get; private set; }

    public string? ReportJson { get; private set; }

    public void Finish(Report report)
    {
        var bare = new Report { FormatVersion = report.FormatVersion, SoftwareVersion = report.SoftwareVersion, Settings = report.Settings, Origin = report.Origin };
        (MeasuresJson, CurvesJson, ReportJson) = ((bare with { Measures = report.Measures }).ToJson(), (bare with { Curves = report.Curves }).ToJson(), report.ToJson());
        (State, SoftwareVersion) = (AnalysisState.Done, report.SoftwareVersion);
    }

    public void Fail(string cause) => (State, Failure, SoftwareVersion) = (AnalysisState.Failed, cause, Software.Version);
}

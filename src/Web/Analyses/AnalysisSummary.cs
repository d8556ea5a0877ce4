using AoBci.Core.Analysis;

namespace AoBci.Web.Analyses;

/// <summary>One run of a session's analysis. Once done it never changes.</summary>
/// <param name="Number">From 1 within its session.</param>
/// <param name="SoftwareVersion">Null until it is done.</param>
internal sealed record AnalysisSummary(Guid Id, int Number, AnalysisState State, DateTime RequestedAt, string? SoftwareVersion, string? Failure)
{
    /// <summary>Null unless it is under way.</summary>
    public AnalysisProgress? Progress { get; init; }
}

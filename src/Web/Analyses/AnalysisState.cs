namespace AoBci.Web.Analyses;

/// <summary>The names are stored.</summary>
internal enum AnalysisState
{
    /// <summary>Queued, or under way.</summary>
    Waiting,
    Done,
    Failed,
}

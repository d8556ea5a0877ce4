using AoBci.Core.Analysis.Reports;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Web.Supervision;

namespace AoBci.Server.Analyses;

/// <summary>What a session's file and its analysis give a supervisor cause to look at.</summary>
internal static class SessionConcerns
{
    /// <summary>Those that each analysis decides anew. It leaves the others as they are.</summary>
    public const Concerns FoundAfresh =
        Concerns.CutShort | Concerns.TimingFaults | Concerns.ChanceAccuracy | Concerns.PoorSignal;

    private const double LeastPercentKept = 80;

    /// <param name="report">Null if the analysis failed.</param>
    public static Concerns Of(SessionProgress progress, Report? report) =>
        (report?.Find("quality.trials")?.Value >= LeastPercentKept && report.Find("quality.channels")?.Value >= LeastPercentKept ? Concerns.None : progress.TrialsRun > 0 || report is null ? Concerns.PoorSignal : Concerns.None)
        | (progress.Tally() is { Trials: > 0 } tally && tally.Accuracy <= tally.ChanceThreshold ? Concerns.ChanceAccuracy : Concerns.None)
        | (progress.TrialsWithLateFrames.Any() || progress.Alarms.Keys.Any(kind => kind is AlarmKind.Clock or AlarmKind.Drift or AlarmKind.Display) ? Concerns.TimingFaults : Concerns.None)
        | (progress.Trials.Any(trial => trial.Decision.Late) ? Concerns.TimingFaults : Concerns.None)
        | (progress.Damage.Warning is null ? Concerns.None : Concerns.DamagedFile)
        | (progress.Ending?.Outcome == SessionOutcome.Completed ? Concerns.None : Concerns.CutShort);
}

using AoBci.Core.Sessions;
using AoBci.Web.Design;

namespace AoBci.Web.Results;

internal static class TrialWords
{
    public static string Notes(TrialResult trial)
    {
        string?[] notes =
        [
            trial.Decision.Reason,
            trial.Decision.Confidence is { } confidence ? $"{Words.Percent(Math.Min(0.99, confidence))} sure" : null,
            trial.Decision.StoppedAtSeconds is { } seconds ? $"stopped at {seconds:0.0} s" : null,
            trial.Decision.Late ? "too late for feedback" : null,
            trial.Repeated ? "repeated after a gap" : null,
            trial.LateFrames > 0 ? Words.Count(trial.LateFrames, "late frame") : null,
        ];
        return string.Join(", ", notes.OfType<string>());
    }

    /// <summary>A decoder that gives a confidence scores in log-probabilities, which people read better as probabilities.</summary>
    public static IReadOnlyList<double> Scores(Core.Messages.SessionEvent.Decided decision) => decision.Confidence is null ? decision.Scores : [.. decision.Scores.Select(Math.Exp)];
}

using AoBci.Core.Messages;
using AoBci.Core.Sessions;

namespace AoBci.Server.Api;

/// <summary>One trial as the API and the spreadsheet give it. Targets are named by their markers.</summary>
internal sealed record TrialRow(
    int Trial, int Block, double OnsetSeconds, string Cued, string? Decided, bool Correct, string Decoder,
    double? Confidence, double? StoppedAtSeconds, int LateFrames, string? Reason, bool Simulated, IReadOnlyList<double> Scores)
{
    public static IEnumerable<TrialRow> From(SessionProgress progress) => progress.Trials.Select(trial =>
    {
        var (decision, manifest) = (trial.Decision, progress.Manifest!);
        var targets = manifest.Protocol.Targets;
        return new TrialRow(
            decision.Trial, decision.Block, Math.Round(trial.OnsetSeconds, 4), targets[decision.Cued].Marker, decision.Chosen is { } chosen ? targets[chosen].Marker : null,
            trial.IsCorrect, decision.Decoder, decision.Confidence, decision.StoppedAtSeconds, trial.LateFrames, decision.Reason, manifest.Source == SourceKind.Simulated, decision.Scores);
    });
}

using AoBci.Core.Messages;
using AoBci.Core.Sessions;

namespace AoBci.Server.Api;

/// <summary>One trial as the API and the spreadsheet give it. Targets are named by their markers.</summary>
/// <param name="Among">The markers that the scores belong to.</param>
internal sealed record TrialRow(
    int Trial, int Block, double OnsetSeconds, string Cued, string? Decided, bool Correct, string Decoder,
    double? Confidence, double? StoppedAtSeconds, int LateFrames, string? Reason, bool Simulated, IReadOnlyList<double> Scores,
    IReadOnlyList<string> Among, string? Condition)
{
    public static IEnumerable<TrialRow> From(SessionProgress progress) => progress.Trials.Select(trial =>
    {
        var (decision, manifest) = (trial.Decision, progress.Manifest!);
        var targets = manifest.Protocol.Classes;
        return new TrialRow(
            decision.Trial, decision.Block, Math.Round(trial.OnsetSeconds, 4), targets[decision.Cued].Marker, decision.Chosen is { } chosen ? targets[chosen].Marker : null,
            trial.IsCorrect, decision.Decoder, decision.Confidence, decision.StoppedAtSeconds, trial.LateFrames, decision.Reason, manifest.Source == SourceKind.Simulated, decision.Scores,
            [.. decision.Scores.Take(targets.Count).Select((_, position) => targets[decision.ClassAt(position)].Marker)], manifest.Protocol.Blocks.ElementAtOrDefault(decision.Block - 1)?.Condition);
    });
}

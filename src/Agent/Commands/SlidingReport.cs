using System.CommandLine;
using AoBci.Core.Analysis.Sliding;
using AoBci.Core.Decoding.Sliding;
using Spectre.Console;

namespace AoBci.Agent.Commands;

/// <summary>Prints how a sliding decoder did.</summary>
internal sealed class SlidingReport(SlidingEvaluation evaluation, string decoder, SlidingResult result)
{
    private IReadOnlyList<string> Classes => evaluation.Setup.Classes;

    private string Validation => SlidingOptions.NameOf(evaluation.Holdout);

    /// <summary>Cross-validates the classification of windows between two times after each cue, and prints the result.</summary>
    public static void Classify(ParseResult parsed, SlidingEvaluation evaluation, DecoderFamily family, string name, double fromSeconds, double toSeconds)
    {
        var decoder = SlidingDecoders.Create(family, name, evaluation.Setup);
        var terminal = new Terminal(parsed);
        var result = terminal.WithProgress("Evaluating", progress => evaluation.Classify(decoder, fromSeconds, toSeconds, progress));
        var (windows, trials) = (result.Windows, result.Trials);
        new SlidingReport(evaluation, name, result).Print(
            terminal,
            new() { ["accuracy"] = windows.Accuracy, ["trials"] = trials.Trials, ["trialAccuracy"] = trials.Accuracy, ["trialChanceThreshold"] = trials.ChanceThreshold },
            ("Accuracy", $"{windows.Accuracy:0.0%} ({windows.Correct} of {windows.Trials} windows)"),
            ("By each trial's majority", $"{trials.Accuracy:0.0%} ({trials.Correct} of {trials.Trials} trials); chance threshold {trials.ChanceThreshold:0.0%} (p < 0.05)"));
    }

    /// <param name="figures">The command's own JSON fields.</param>
    /// <param name="facts">The same, for a person.</param>
    public void Print(Terminal terminal, Dictionary<string, object?> figures, params (string Name, string Value)[] facts)
    {
        var tally = result.Windows;
        string? NameOf(int? target) => target is { } position ? Classes[position] : null;
        var report = new Dictionary<string, object?>(figures)
        {
            ["windows"] = result.Outcomes.Count,
            ["decoder"] = decoder,
            ["validation"] = Validation,
            ["channels"] = evaluation.Setup.Channels,
            ["classes"] = Classes,
            ["confusion"] = tally.Confusion,
            ["undecided"] = tally.Undecided,
            ["warnings"] = result.Warnings,
            ["decisions"] = result.Outcomes.Select(outcome => new
            {
                run = outcome.Trial.Run.Path,
                trialSeconds = outcome.Trial.OnsetSeconds,
                outcome.EndSeconds,
                cued = NameOf(outcome.Truth),
                decided = NameOf(outcome.Verdict.Target),
                outcome.Verdict.Scores,
                outcome.Verdict.Reason,
            }),
        };
        terminal.Print(report, console =>
        {
            console.Write(Terminal.Facts([("Decoder", $"{decoder}, {Validation}"), ("Channels", string.Join(" ", evaluation.Setup.Channels)), .. facts]));
            console.Write(Terminal.Table(
                ["Cued \\ decided", .. Classes, "none"],
                Classes.Select((name, cued) => (string[])[name, .. tally.Confusion[cued].Select(count => $"{count}"), $"{tally.Undecided[cued]}"])));
            result.Warnings.ToList().ForEach(warning => console.WriteLine($"Warning: {warning}"));
        });
    }
}

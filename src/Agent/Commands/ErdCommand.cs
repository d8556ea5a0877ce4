using System.CommandLine;
using AoBci.Core;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Text;
using Spectre.Console;

namespace AoBci.Agent.Commands;

internal static class ErdCommand
{
    private const double LongestSeconds = 3600;

    public static Command Create()
    {
        var shared = new MarkedOptions();
        var band = new Option<string>("--band") { Description = "In hertz, such as 8-26.", HelpName = "LO-HI", Required = true };
        var baseline = new Option<string>("--baseline") { Description = "Seconds from the marker, such as --baseline=-1.4,0.", HelpName = "A,B", Required = true };
        var task = new Option<string>("--task") { Description = "Seconds from the marker, such as --task=0,2.5.", HelpName = "A,B", Required = true };
        var command = shared.Command("erd", "Measure how a band's power changes from a baseline, in dB.", band, baseline, task);
        command.SetAction(parsed =>
        {
            var (terminal, before, during) = (new Terminal(parsed), Span(parsed, baseline), Span(parsed, task));
            var runs = shared.Read(parsed, terminal, EvaluateVisualCommand.ParseBand(parsed.GetRequiredValue(band)));
            var marked = runs.SelectMany(run => run.OnsetsSeconds.Select(onset => BandPowers.Of(run.Signal, onset, before, during))).ToList();
            List<BandPowers> trials = [.. marked.OfType<BandPowers>()];
            var erd = Erd.Of(trials) ?? throw shared.Fault(parsed, trials.Count == 0
                ? "No trial's baseline and task lie within unbroken signal. Choose times nearer the marker."
                : "The channel is flat, so it has no power to compare. Choose another.");
            var warnings = MarkedOptions.Warnings(runs, (marked.Count - trials.Count, "leave the recording, meet a gap or lack samples"));
            var result = new { erd.Trials, ErdDb = erd.Decibels.Value, LowDb = erd.Decibels.Low, HighDb = erd.Decibels.High, erd.P, EyeComponents = runs.Sum(run => run.EyeComponents), Warnings = warnings };
            terminal.Print(result, console => console.Write(Terminal.Facts(
            [
                ("Trials", $"{erd.Trials}"),
                ("ERD (95% interval)", $"{erd.Decibels.ToString("0.00")} dB"),
                ("Eye components removed", $"{result.EyeComponents}"),
                .. warnings.Select(warning => ("Warning", warning)),
            ])));
        });
        return command;
    }

    private static TrialSpan Span(ParseResult parsed, Option<string> option) =>
        Array.ConvertAll(parsed.GetRequiredValue(option).Split(','), TextNumber.Parse) is [>= -LongestSeconds and { } from, <= LongestSeconds and { } to] && from < to
            ? new(from, to)
            : throw new InputException($"{option.Name} cannot be {parsed.GetValue(option)}. Give two times in seconds from the marker, the earlier first, such as {option.Name}=-1.4,0.");
}

using System.CommandLine;
using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Statistics;
using Spectre.Console;

namespace AoBci.Agent.Commands;

internal static class MrcpCommand
{
    public static Command Create()
    {
        var shared = new MarkedOptions();
        var reject = new Option<double>("--reject") { Description = "Drop trials that span more than this.", HelpName = "MICROVOLTS", DefaultValueFactory = _ => MovementPotential.RejectAboveMicrovolts };
        var command = shared.Command("mrcp", "Measure the slow potential before a movement: BP1, BP2, PN and both slopes.", reject);
        command.SetAction(parsed =>
        {
            var (terminal, limit) = (new Terminal(parsed), parsed.GetValue(reject));
            var runs = shared.Read(parsed, terminal, MovementPotential.Band);
            var marked = runs.SelectMany(run => run.OnsetsSeconds.Select(onset => (Epoch: MovementPotential.Epoch(run.Signal, onset)?[0], run.Signal.RateHz))).ToList();
            var whole = marked.FindAll(trial => trial.Epoch is not null && Swing.Of(trial.Epoch) > 0);
            var trials = whole.Where(trial => Swing.Of(trial.Epoch) <= limit).Select(trial => MovementPotential.Of(trial.Epoch!, trial.RateHz)).ToList();
            if (trials.Count == 0)
            {
                throw shared.Fault(parsed, whole.Count == 0
                    ? "No marker has unbroken, live signal from 3 s before it to 2 s after. Check the marker and the channel."
                    : $"All {whole.Count} trials span more than {limit} µV. Check the channel and its unit, or raise --reject.");
            }

            var parts = MovementPotential.Parts.Select(part => (part.Id, part.Name, part.Unit, Mean: Estimate.MeanOf([.. trials.Select(part.Of)]))).ToList();
            var warnings = MarkedOptions.Warnings(runs, (marked.Count - whole.Count, "leave the recording, meet a gap or lack signal"), (whole.Count - trials.Count, $"span more than {limit} µV"));
            var result = new Dictionary<string, object>(parts.Select(part => KeyValuePair.Create(part.Id, (object)part.Mean.Value)))
            {
                ["trials"] = trials.Count,
                ["rejected"] = whole.Count - trials.Count,
                ["intervals"] = parts.ToDictionary(part => part.Id, part => part.Mean),
                ["eyeComponents"] = runs.Sum(run => run.EyeComponents),
                ["warnings"] = warnings,
            };
            terminal.Print(result, console => console.Write(Terminal.Facts(
            [
                ("Trials", $"{trials.Count}"),
                .. parts.Select(part => ($"{part.Name} (95% interval)", $"{part.Mean.ToString("0.00")} {part.Unit}")),
                ("Eye components removed", $"{result["eyeComponents"]}"),
                .. warnings.Select(warning => ("Warning", warning)),
            ])));
        });
        return command;
    }
}

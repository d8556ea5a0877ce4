using System.CommandLine;
using AoBci.Core;
using AoBci.Core.Analysis.Sliding;
using AoBci.Core.Decoding.Sliding;

namespace AoBci.Agent.Commands;

internal static class EvaluateCascadeCommand
{
    public static Command Create()
    {
        var shared = new SlidingOptions(DecoderFamily.Motor);
        var rest = new Option<string>("--rest") { Description = "Starts a trial's rest. Goes with --imagery.", HelpName = "MARKER" };
        var observation = new Option<string>("--observation") { Description = "Starts a trial's video.", HelpName = "MARKER", Required = true };
        var imagery = new Option<string>("--imagery") { Description = "Starts the imagined movement.", HelpName = "MARKER" };
        var execution = new Option<string>("--execution") { Description = "The onset of a movement that is carried out.", HelpName = "MARKER" };
        var phase = SlidingOptions.Seconds("--phase", "How long rest, observation and imagery each last.", 4);
        var command = shared.Command("cascade", "Stream whole trials through the sit-stand cascade, as if live.", rest, observation, imagery, execution, phase);
        command.SetAction(parsed =>
        {
            var (video, phaseSeconds) = (parsed.GetRequiredValue(observation), parsed.GetValue(phase));
            (PseudoOnline Analysis, string[] Classes) task = (parsed.GetValue(rest), parsed.GetValue(imagery), parsed.GetValue(execution)) switch
            {
                ({ } resting, { } imagined, null) => (PseudoOnline.Imagery(phaseSeconds), [resting, video, imagined]),
                (null, null, { } executed) => (PseudoOnline.Execution(phaseSeconds), [video, executed]),
                _ => throw new InputException("The markers fit neither kind of session. Give --rest and --imagery, or else --execution."),
            };
            Run(new Terminal(parsed), task.Analysis, shared.Read(parsed, task.Classes, task.Analysis.WindowSeconds, task.Analysis.StepSeconds), shared.Decoder(parsed));
        });
        return command;
    }

    private static void Run(Terminal terminal, PseudoOnline analysis, SlidingEvaluation evaluation, string decoder)
    {
        var result = terminal.WithProgress("Streaming", progress => analysis.Run(evaluation, decoder, progress));
        var movement = result.ClassCount - 1;
        var (tpr, fpr) = (result.Rate(movement, truth => truth == movement), result.Rate(movement, truth => truth != movement));
        var trials = result.Outcomes.DistinctBy(outcome => outcome.Trial).Count();
        new SlidingReport(evaluation, decoder, result).Print(
            terminal,
            new() { ["trials"] = trials, ["tpr"] = tpr, ["fpr"] = fpr, ["fnr"] = 1 - tpr },
            ("Streamed", $"{result.Outcomes.Count} windows of {trials} trials"),
            ("True positive rate", $"{tpr:0.0%}"),
            ("False positive rate", $"{fpr:0.0%}"),
            ("False negative rate", $"{1 - tpr:0.0%}"));
    }
}

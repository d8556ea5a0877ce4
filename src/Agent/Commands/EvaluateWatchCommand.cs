using System.CommandLine;
using AoBci.Core.Decoding.Sliding;

namespace AoBci.Agent.Commands;

internal static class EvaluateWatchCommand
{
    public static Command Create()
    {
        var shared = new SlidingOptions(DecoderFamily.Watch);
        var watching = new Option<string>("--watching") { Description = "Starts a trial of watching the flicker.", HelpName = "MARKER", Required = true };
        var rest = new Option<string>("--rest") { Description = "Starts a trial of rest.", HelpName = "MARKER", Required = true };
        var frequency = new Option<double>("--frequency") { Description = "The flicker's frequency.", HelpName = "HZ", Required = true };
        var from = SlidingOptions.Seconds("--from", "From the marker to the start of the first window.");
        var to = SlidingOptions.Seconds("--to", "From the marker to the end of the last window.");
        var window = SlidingOptions.Seconds("--window", "The length of each window.", 1);
        var step = SlidingOptions.Seconds("--step", "From one window to the next.", 0.1);
        var command = shared.Command("watch", "Tell watching a flickering video from rest, window by window.", watching, rest, frequency, from, to, window, step);
        command.SetAction(parsed =>
        {
            var evaluation = shared.Read(parsed, [parsed.GetRequiredValue(watching), parsed.GetRequiredValue(rest)], parsed.GetValue(window), parsed.GetValue(step));
            evaluation = evaluation with { Setup = evaluation.Setup with { FlickerHz = parsed.GetValue(frequency) } };
            SlidingReport.Classify(parsed, evaluation, DecoderFamily.Watch, shared.Decoder(parsed), parsed.GetValue(from), parsed.GetValue(to));
        });
        return command;
    }
}

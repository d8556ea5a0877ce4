using System.CommandLine;
using AoBci.Core.Decoding.Sliding;

namespace AoBci.Agent.Commands;

internal static class EvaluateMotorCommand
{
    public static Command Create()
    {
        var shared = new SlidingOptions(DecoderFamily.Motor);
        var classes = new Option<string>("--classes") { Description = "Two or more markers. MARKER@S stands for the moment S seconds after it.", HelpName = "A,B", Required = true };
        var window = SlidingOptions.Seconds("--window", "The length of each window.", 2);
        var step = SlidingOptions.Seconds("--step", "From one window to the next.", 0.2);
        var from = SlidingOptions.Seconds("--from", "From the marker to the start of the first window.");
        var to = SlidingOptions.Seconds("--to", "From the marker to the end of the last window.");
        var potentials = new Option<bool>("--potentials") { Description = "Decode movement potentials (0.1–3 Hz) instead of rhythms." };
        var command = shared.Command("motor", "Tell observed, imagined or executed movements apart, window by window.", classes, window, step, from, to, potentials);
        command.SetAction(parsed => SlidingReport.Classify(
            parsed,
            shared.Read(parsed, SlidingOptions.Names(parsed.GetRequiredValue(classes)), parsed.GetValue(window), parsed.GetValue(step)),
            parsed.GetValue(potentials) ? DecoderFamily.MovementPotential : DecoderFamily.Motor,
            shared.Decoder(parsed),
            parsed.GetValue(from),
            parsed.GetValue(to)));
        return command;
    }
}

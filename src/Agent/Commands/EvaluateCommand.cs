using System.CommandLine;

namespace AoBci.Agent.Commands;

internal static class EvaluateCommand
{
    public static Command Create() => new("evaluate", "Cross-validate a decoder on recorded runs.")
    {
        EvaluateVisualCommand.Create(),
        EvaluateMotorCommand.Create(),
        EvaluateWatchCommand.Create(),
        EvaluateCascadeCommand.Create(),
    };
}

using System.CommandLine;
using AoBci.Core;

namespace AoBci.Agent.Commands;

internal static class CommandLine
{
    private const int BadInput = 2;
    private const int Interrupted = 130;

    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter error)
    {
        var root = new RootCommand("The AoBciWeb agent: acquires, presents and decodes. Research software, not a certified medical device.")
        {
            Terminal.JsonOption,
            PairCommand.Create(),
            new RunCommand(),
            StreamsCommand.Create(),
            MonitorsCommand.Create(),
            DoctorCommand.Create(),
            new StreamCommand(),
            new SimulateCommand(),
            VerifyCommand.Create(),
            InspectCommand.Create(),
            ConvertCommand.Create(),
            EmgCommand.Create(),
            PhotodiodeCommand.Create(),
            EvaluateCommand.Create(),
            new AnalyzeCommand(),
            ErdCommand.Create(),
            MrcpCommand.Create(),
            AnovaCommand.Create(),
        };

        // A file name that starts with @ is a file name, not a list of arguments.
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (Array.IndexOf(arguments, "") is > 0 and var empty)
            {
                throw new InputException($"The argument after {arguments[empty - 1]} is empty. Give it a value, or leave it out.");
            }

            if (parsed.Errors.Count > 0)
            {
                throw new InputException($"{parsed.Errors[0].Message} See --help.");
            }

            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(8),
            });
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            await error.WriteLineAsync($"aobci: {fault.Message.ReplaceLineEndings(" ")}");
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
    }
}

using System.Text.Json;
using AoBci.Agent.Commands;

namespace AoBci.Agent.Tests;

/// <summary>One run of <c>aobci</c> inside the test process.</summary>
internal sealed record Cli(int ExitCode, string Output, string Error)
{
    public static async Task<Cli> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var exitCode = await CommandLine.RunAsync(arguments, output, error);
        return new Cli(exitCode, output.ToString(), error.ToString());
    }

    public static async Task<JsonElement> JsonAsync(params string[] arguments)
    {
        var run = await RunAsync([.. arguments, "--json"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return JsonSerializer.Deserialize<JsonElement>(run.Output);
    }

    /// <summary>The one line with which the command refuses bad input.</summary>
    public static async Task<string> RefusalAsync(params string[] arguments)
    {
        var run = await RunAsync(arguments);
        Assert.Equal(2, run.ExitCode);
        return Assert.Single(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }
}

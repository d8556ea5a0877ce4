using System.Diagnostics;
using System.Runtime.InteropServices;
using AoBci.Core;

namespace AoBci.Server.Demo;

/// <summary>Starts the <c>aobci</c> that lies beside the server.</summary>
internal static class AgentProcess
{
    /// <summary>Its standard input stays open for as long as this process lives, and its errors reach our console.</summary>
    public static Process Start(params IEnumerable<string> arguments)
    {
        var extension = OperatingSystem.IsWindows() ? ".exe" : "";
        var program = Path.Combine(AppContext.BaseDirectory, "agent", "aobci");
        if (!File.Exists($"{program}.dll"))
        {
            throw new InputException($"The demo needs the agent in {Path.GetDirectoryName(program)}. Build or unpack AoBciWeb again.");
        }

        // The agent's own launcher finds .NET only in the usual places, so ours is used where there is one.
        var dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..", $"dotnet{extension}"));
        var start = File.Exists(dotnet) ? new ProcessStartInfo(dotnet, [$"{program}.dll", .. arguments]) : new ProcessStartInfo($"{program}{extension}", arguments);
        (start.RedirectStandardInput, start.RedirectStandardOutput) = (true, true);
        var process = Process.Start(start)!;
        process.BeginOutputReadLine();
        return process;
    }
}

using System.CommandLine;

namespace AoBci.Agent.Commands;

internal static class AgentHome
{
    public static Option<string> Option => new("--home")
    {
        Description = "The folder for the station's pairing and its session files.",
        HelpName = "FOLDER",
        DefaultValueFactory = _ => Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "AoBciWeb", "agent"),
    };
}

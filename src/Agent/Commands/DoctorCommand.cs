using System.CommandLine;
using AoBci.Agent.Doctor;

namespace AoBci.Agent.Commands;

internal static class DoctorCommand
{
    private const int NotReady = 1;

    public static Command Create()
    {
        var monitor = new Option<int>("--monitor") { Description = "The patient's monitor, as aobci monitors numbers them.", DefaultValueFactory = _ => 1 };
        var home = AgentHome.Option;
        var command = new Command("doctor", "Check this station: liblsl, streams, monitors, vsync, sound, disk and server.") { monitor, home };
        command.SetAction((parsed, cancellation) =>
        {
            var checks = new StationChecks(parsed.GetRequiredValue(home), parsed.GetValue(monitor)).Run(cancellation).ToList();
            var ready = checks.All(finding => finding.Status != Finding.Level.Failed);
            new Terminal(parsed).Print(new { ready, checks }, console => console.Write(Terminal.Table(
                ["Check", "Result", ready ? "The station is ready." : "The station is not ready."], checks.Select(finding => new[] { finding.Check, $"{finding.Status}", finding.Detail }))));
            return Task.FromResult(ready ? 0 : NotReady);
        });
        return command;
    }
}

using System.CommandLine;
using AoBci.Agent.Display;

namespace AoBci.Agent.Commands;

internal static class MonitorsCommand
{
    public static Command Create()
    {
        var command = new Command("monitors", "List the monitors that could be the patient's screen.");
        command.SetAction(parsed =>
        {
            using var video = new SdlMonitors();
            var monitors = video.Describe().Select(monitor => new { monitor.Number, monitor.Name, monitor.Width, monitor.Height }).ToList();
            new Terminal(parsed).Print(new { Monitors = monitors }, console => console.Write(Terminal.Table(
                ["--monitor", "Name", "Size"], monitors.Select(monitor => new[] { $"{monitor.Number}", monitor.Name, $"{monitor.Width} × {monitor.Height}" }))));
        });
        return command;
    }
}

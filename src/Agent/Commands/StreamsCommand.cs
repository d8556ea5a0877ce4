using System.CommandLine;
using AoBci.Agent.Sources.Lsl;
using Spectre.Console;

namespace AoBci.Agent.Commands;

internal static class StreamsCommand
{
    public static Command Create()
    {
        var command = new Command("streams", "List the LSL streams that this computer can reach.");
        command.SetAction(async (parsed, cancellation) =>
        {
            LslLibrary.Load();
            using var catalog = new LslCatalog(withOutputs: true);
            await Task.Delay(TimeSpan.FromSeconds(3), cancellation);
            var streams = catalog.Streams.Select(stream => new { stream.Info.Name, stream.Info.Type, stream.Host, SampleRateHz = stream.Info.NominalRateHz, stream.Info.Channels }).ToList();
            new Terminal(parsed).Print(new { Streams = streams }, console => console.Write(streams.Count == 0
                ? new Text($"{catalog.Problem ?? "No LSL stream was found. Start streaming in the amplifier's program, and check that no firewall blocks it."}\n")
                : Terminal.Table(
                    ["Name", "Type", "Computer", "Rate (Hz)", "Channels"],
                    streams.Select(stream => new[] { stream.Name, stream.Type, stream.Host, $"{stream.SampleRateHz:0.##}", $"{stream.Channels.Count}: {string.Join(' ', stream.Channels.Select(channel => channel.Label))}" }))));
        });
        return command;
    }
}

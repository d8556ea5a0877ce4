using System.CommandLine;
using AoBci.Agent.Sources.Lsl;
using AoBci.Core.Signals;
using Spectre.Console;

namespace AoBci.Agent.Commands;

internal static class StreamsCommand
{
    private const string NoneFound =
        "No LSL stream was found. Start streaming in the amplifier's program, and check that no firewall blocks it.";

    public static Command Create()
    {
        var command = new Command("streams", "List the LSL streams that this computer can reach.");
        command.SetAction(async (parsed, cancellation) =>
        {
            LslLibrary.Load();
            using var catalog = new LslCatalog(withOutputs: true);
            await Task.Delay(TimeSpan.FromSeconds(3), cancellation);
            var streams = catalog.Streams.Select(stream => new { stream.Info.Name, stream.Info.Type, stream.Host, SampleRateHz = stream.Info.NominalRateHz, stream.Info.Channels }).ToList();
            string[] problems = catalog.Problem is { } problem ? [problem] : [];
            new Terminal(parsed).Print(new { Streams = streams, Problems = problems }, console =>
            {
                if (streams.Count > 0)
                {
                    var rows = streams.Select(stream => new[]
                    {
                        stream.Name, stream.Type, stream.Host, $"{stream.SampleRateHz:0.##}", Describe(stream.Channels),
                    });
                    console.Write(Terminal.Table(["Name", "Type", "Computer", "Rate (Hz)", "Channels"], rows));
                }

                if (streams.Count == 0 || problems.Length > 0)
                {
                    console.Write(new Text($"{problems.FirstOrDefault(NoneFound)}\n"));
                }
            });
        });
        return command;
    }

    private static string Describe(IReadOnlyList<StreamChannel> channels) =>
        $"{channels.Count}: {string.Join(' ', channels.Select(channel => channel.Label))}";
}

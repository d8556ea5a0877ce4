using System.CommandLine;
using AoBci.Agent.Uplink;
using AoBci.Core;
using Spectre.Console;

namespace AoBci.Agent.Commands;

internal static class PairCommand
{
    public static Command Create()
    {
        var address = new Argument<string>("ADDRESS") { Description = "The server's address, as in the browser." };
        var code = new Argument<string>("CODE") { Description = "The one-time code from the server's Stations page." };
        var allowHttp = new Option<bool>("--allow-http") { Description = "Accept an unencrypted link to another computer." };
        var home = AgentHome.Option;
        var command = new Command("pair", "Join this station to a server.") { address, code, allowHttp, home };
        command.SetAction(async (parsed, cancellation) =>
        {
            if (!Uri.TryCreate(parsed.GetValue(address), UriKind.Absolute, out var server) || server.Scheme is not ("http" or "https"))
            {
                throw new InputException($"{parsed.GetValue(address)} is not a web address. Give it as the browser shows it, beginning with https:// or http://.");
            }

            if (server.Scheme == "http" && !server.IsLoopback && !parsed.GetValue(allowHttp))
            {
                throw new InputException($"{server} is another computer, and the token and EEG would cross the network unencrypted. Use https://, or add --allow-http.");
            }

            // The code works only once, so the folder is tried before it is spent.
            Directory.CreateDirectory(parsed.GetRequiredValue(home));
            var pairing = await Pairing.RequestAsync(server, parsed.GetRequiredValue(code), cancellation);
            pairing.Save(parsed.GetRequiredValue(home));
            new Terminal(parsed).Print(new { pairing.Server, pairing.StationName }, console => console.WriteLine($"Paired as {pairing.StationName}. Start the station with: aobci run"));
        });
        return command;
    }
}

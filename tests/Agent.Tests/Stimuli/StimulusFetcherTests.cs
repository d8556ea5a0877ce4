using System.Net;
using System.Net.Sockets;
using System.Text;
using AoBci.Agent.Stimuli;
using AoBci.Agent.Uplink;
using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Library;

namespace AoBci.Agent.Tests.Stimuli;

public class StimulusFetcherTests
{
    [Fact]
    public async Task OnlyBytesThatMatchTheHashAreKeptAndThenNoServerIsNeeded()
    {
        using var folder = new TempFolder();
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var pack = new StimulusPack(null, 10, 64, [[1], [2], [3], [4]]).Write();
        var stimulus = new Stimulus { Kind = StimulusKind.Library, Library = StimulusPack.HashOf(pack), PicturesPerCycle = 4, FramesPerPicture = 10 };
        var protocol = TestProtocols.Brief() with { Targets = [new() { Marker = "own", Stimulus = stimulus }] };
        var shelf = new StimulusShelf(folder.Root);
        var fetcher = new StimulusFetcher(new Pairing(1, new($"http://{server.LocalEndpoint}"), "Room 1", "secret"), shelf);

        var refusal = Assert.ThrowsAsync<InputException>(() => fetcher.FetchAsync(protocol));
        Assert.Contains("Authorization: Bearer secret", await AnswerAsync(server, pack[..^1]));
        Assert.Contains("damaged on its way", (await refusal).Message);
        Assert.Empty(Directory.GetFiles(folder.Root));
        Assert.Contains("not on this station", Assert.Throws<InputException>(() => shelf.Require(stimulus)).Message);

        await Task.WhenAll(fetcher.FetchAsync(protocol), AnswerAsync(server, pack));
        await fetcher.FetchAsync(protocol);

        Assert.False(server.Pending());
        shelf.Require(stimulus);
        Assert.Contains("has 4 pictures", Assert.Throws<InputException>(() => shelf.Require(stimulus with { PicturesPerCycle = 8 })).Message);
        Assert.Contains("damaged", Assert.Throws<InputException>(() => shelf.Pictures(stimulus, 32)).Message);
    }

    /// <returns>The request's lines.</returns>
    private static async Task<List<string>> AnswerAsync(TcpListener server, byte[] body)
    {
        using var client = await server.AcceptTcpClientAsync();
        using var request = new StreamReader(client.GetStream());
        List<string> lines = [];
        while (await request.ReadLineAsync() is { Length: > 0 } line)
        {
            lines.Add(line);
        }

        await client.GetStream().WriteAsync((byte[])[.. Encoding.ASCII.GetBytes($"HTTP/1.1 200 OK\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n"), .. body]);
        return lines;
    }
}

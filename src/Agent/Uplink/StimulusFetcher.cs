using System.Net;
using System.Net.Http.Headers;
using AoBci.Agent.Stimuli;
using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Library;

namespace AoBci.Agent.Uplink;

/// <summary>Brings the library stimuli that a protocol shows onto the station's shelf.</summary>
internal sealed class StimulusFetcher(Pairing pairing, StimulusShelf shelf)
{
    // The server gives a station 30 s to answer an order.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan LongestDownload = TimeSpan.FromMinutes(10);

    private Task _fetching = Task.CompletedTask;

    /// <summary>Asks the server only for what is missing or damaged.</summary>
    /// <exception cref="InputException">One could not be fetched, or is still on its way.</exception>
    public async Task FetchAsync(Protocol protocol)
    {
        var lacking = StimulusShelf.TargetsOf(protocol).FindAll(target => !shelf.Holds(target.Shown!.Library!));
        if (lacking.Count == 0)
        {
            return;
        }

        try
        {
            await (_fetching = FetchAfterAsync(_fetching, lacking)).WaitAsync(Patience);
        }
        catch (TimeoutException slow)
        {
            throw new InputException("The station is still fetching this protocol's stimuli from the server. Start the session again in a minute.", slow);
        }
    }

    private async Task FetchAfterAsync(Task earlier, List<Target> targets)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        using var client = new HttpClient { Timeout = LongestDownload, MaxResponseContentBufferSize = StimulusPack.LargestBytes };
        client.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", pairing.Token);
        foreach (var target in targets.Where(target => !shelf.Holds(target.Shown!.Library!)))
        {
            shelf.Keep(await DownloadAsync(client, target.Shown!.Library!, $"The stimulus of {target}"));
        }
    }

    private async Task<byte[]> DownloadAsync(HttpClient client, string hash, string name)
    {
        try
        {
            var file = await client.GetByteArrayAsync(Pairing.Address(pairing.Server, $"{StimulusPack.StationRoute}/{hash}"));
            return StimulusPack.HashOf(file) == hash ? file : throw new InputException($"{name} was damaged on its way to the station. Start the session again.");
        }
        catch (Exception fault) when (fault is HttpRequestException or TaskCanceledException)
        {
            throw (fault as HttpRequestException)?.StatusCode switch
            {
                HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => pairing.Refused,
                HttpStatusCode.NotFound => new InputException($"{name} is missing from the server's library, or damaged there. Import its file again on the Stimuli page.", fault),
                _ => new InputException($"{name} could not be fetched from {pairing.Server} ({fault.Message}). Check the network, and start again.", fault),
            };
        }
    }
}

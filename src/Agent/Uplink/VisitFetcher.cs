using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using AoBci.Agent.Sessions;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Agent.Uplink;

/// <summary>Keeps the coming visits and their stimuli on the station, against the day when the server is out of reach.</summary>
internal sealed class VisitFetcher(Pairing pairing, Station station, ServerLink link, StimulusFetcher stimuli, VisitShelf shelf)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan FetchInterval = TimeSpan.FromMinutes(5);

    private DateTime _fetchedAt = DateTime.MinValue;
    private Occasion? _fetchedFor;

    /// <summary>
    /// Fetches on connecting, when the site's records change, when a session begins or has been stored,
    /// and every few minutes.
    /// </summary>
    public async Task RunAsync(CancellationToken finishing)
    {
        using var client = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", pairing.Token) } };
        Guid? latest = null;
        for (; !finishing.IsCancellationRequested; await Task.WhenAny(Task.Delay(LookInterval, finishing)))
        {
            latest = station.Recording ?? (IsUnsent(latest) ? latest : null);
            if (link.ConnectionId is { } connectionId)
            {
                await FetchIfDueAsync(client, connectionId, latest, finishing);
            }
        }
    }

    /// <param name="latest">The session that is running, or has ended and is not yet stored.</param>
    public async Task FetchIfDueAsync(HttpClient client, string connectionId, Guid? latest, CancellationToken finishing)
    {
        if (shelf.Wiring is not { } wiring)
        {
            return;
        }

        var occasion = new Occasion(connectionId, latest, await RevisionAsync(client, finishing));
        if (occasion == _fetchedFor && DateTime.UtcNow - _fetchedAt <= FetchInterval)
        {
            return;
        }

        // A fetch that fails stays due, since the shelf may hold the visit of someone who has just withdrawn.
        if (await TryFetchAsync(client, wiring, finishing))
        {
            _fetchedAt = DateTime.UtcNow;
            _fetchedFor = occasion;
        }
    }

    private bool IsUnsent(Guid? sessionId) =>
        sessionId is { } id && File.Exists(station.Rig.PathOf(id)) && !File.Exists(station.Rig.ReceiptOf(id));

    /// <returns>Null if the link has just broken, or the server is too old to say.</returns>
    private async Task<long?> RevisionAsync(HttpClient client, CancellationToken finishing)
    {
        try
        {
            var address = Pairing.Address(pairing.Server, $"{StationHubNames.VisitsRoute}/revision");
            return await client.GetFromJsonAsync<long>(address, finishing);
        }
        catch (Exception fault) when (fault is HttpRequestException or JsonException or OperationCanceledException or IOException)
        {
            return null;
        }
    }

    /// <returns>False if it is worth trying again soon.</returns>
    private async Task<bool> TryFetchAsync(HttpClient client, StationWiring wiring, CancellationToken finishing)
    {
        try
        {
            using var response = await client.PostAsJsonAsync(Pairing.Address(pairing.Server, StationHubNames.VisitsRoute), wiring, StoredJson.Options, finishing);
            List<FetchedVisit> ready = [];
            foreach (var visit in await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<List<FetchedVisit>>(StoredJson.Options, finishing) ?? [])
            {
                ready.AddRange(await IsReadyAsync(visit) ? [visit] : []);
            }

            shelf.Keep(wiring, ready);
            return true;
        }
        catch (Exception fault) when (fault is HttpRequestException or JsonException or OperationCanceledException or IOException)
        {
            // The link has just broken, or an earlier server offers none. Those on the shelf hold until they expire.
            return fault is HttpRequestException { StatusCode: < HttpStatusCode.InternalServerError };
        }
    }

    private async Task<bool> IsReadyAsync(FetchedVisit visit)
    {
        try
        {
            await stimuli.FetchAsync(ProtocolJson.Parse(visit.Order.ProtocolJson, "The protocol"));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>A change in any of these is a reason to fetch again.</summary>
    private sealed record Occasion(string ConnectionId, Guid? LatestSession, long? Revision);
}

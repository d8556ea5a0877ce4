using System.Net;
using System.Text.Json;
using AoBci.Agent.Sessions;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;

namespace AoBci.Agent.Uplink;

/// <summary>Takes the server's orders to the station, and the station's state and files to the server. It reconnects for ever.</summary>
/// <param name="display">The patient's screen, in words.</param>
internal sealed class ServerLink(Pairing pairing, Station station, StimulusFetcher stimuli, VisitShelf visits, string display, Action<string> say) : IDisposable
{
    private const double SecondsBetweenLooks = 1;
    private const double SecondsBetweenRetries = 10;
    private static readonly TimeSpan ReconnectDelay = TimeSpan.FromSeconds(2);

    private readonly SemaphoreSlim _news = new(0);

    /// <summary>Raised once for each time that the server turns out to be out of reach.</summary>
    public event Action? Lost;

    /// <summary>Null while there is none.</summary>
    public string? ConnectionId { get; private set; }

    /// <summary>Runs until <paramref name="finishing"/> is set and all files are sent, or until cancelled.</summary>
    /// <exception cref="InputException">The server refuses the token.</exception>
    public async Task RunAsync(CancellationToken finishing, CancellationToken cancellation)
    {
        station.Changed += Wake;
        try
        {
            for (var announced = false; !finishing.IsCancellationRequested; await Task.WhenAny(Task.Delay(ReconnectDelay, finishing)))
            {
                await using var server = Build();
                try
                {
                    await server.StartAsync(cancellation);
                    say($"Connected to {pairing.Server} as {pairing.StationName}.");
                    (announced, ConnectionId) = (false, server.ConnectionId ?? "");
                    await ServeAsync(server, finishing, cancellation);
                }
                catch (HttpRequestException refusal) when (refusal.StatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
                {
                    throw pairing.Refused;
                }
                catch (Exception fault) when (!cancellation.IsCancellationRequested)
                {
                    // A link can break in too many ways to list, and the answer to each is to connect again.
                    ConnectionId = null;
                    if (!announced)
                    {
                        say($"No connection to {pairing.Server} ({fault.Message}). Trying again; a running session goes on and is sent later.");
                        Lost?.Invoke();
                    }

                    announced = true;
                }
            }
        }
        finally
        {
            station.Changed -= Wake;
        }
    }

    public void Dispose() => _news.Dispose();

    private static async Task<StationReply> ReplyAsync(Func<Task> work)
    {
        try
        {
            await work();
            return new StationReply(null);
        }
        catch (Exception refusal) when (refusal is InputException or IOException or UnauthorizedAccessException)
        {
            return new StationReply(refusal.Message);
        }
    }

    private void Wake()
    {
        if (_news.CurrentCount == 0)
        {
            _news.Release();
        }
    }

    private HubConnection Build()
    {
        var server = new HubConnectionBuilder()
            .WithUrl(Pairing.Address(pairing.Server, StationHubNames.Route), options => options.AccessTokenProvider = () => Task.FromResult<string?>(pairing.Token))
            .AddMessagePackProtocol()
            .Build();
        server.On(StationHubNames.Start, (SessionOrder order) => ReplyAsync(async () =>
        {
            await stimuli.FetchAsync(ProtocolJson.Parse(order.ProtocolJson, "The protocol"));
            await station.StartAsync(order);
            visits.RememberWiring(order, [.. station.Rig.Streams.Streams]);
        }));
        server.On(StationHubNames.Continue, (Guid sessionId) => ReplyAsync(() => station.ContinueAsync(sessionId)));
        server.On(StationHubNames.Control, (Guid sessionId, SessionCommand command) => ReplyAsync(() => Task.Run(() => station.Control(sessionId, command))));
        server.On(
            StationHubNames.Hold,
            (Guid sessionId, string? reason) => ReplyAsync(() => Task.Run(() => station.Hold(sessionId, reason))));
        server.On<string, Montage, SignalReport>(StationHubNames.CheckSignal, (streamId, montage) =>
        {
            try
            {
                return station.CheckSignal(streamId, montage);
            }
            catch (InputException fault)
            {
                return new SignalReport([], fault.Message);
            }
        });
        return server;
    }

    private async Task ServeAsync(HubConnection server, CancellationToken finishing, CancellationToken cancellation)
    {
        var (outbox, clock) = (new Outbox(station, server, say), station.Rig.Clock);
        var (lastLook, lastRetry, lastReport) = (double.NegativeInfinity, clock.Now, "");
        while (server.State == HubConnectionState.Connected)
        {
            if (clock.Now - lastRetry > SecondsBetweenRetries)
            {
                outbox.RetryRefused();
                lastRetry = clock.Now;
            }

            var (finished, recording) = (finishing.IsCancellationRequested, station.Recording);
            var due = finished || clock.Now - lastLook > SecondsBetweenLooks;
            lastLook = due ? clock.Now : lastLook;
            station.ClosePreview(onlyIfForgotten: true);
            outbox.Look(inFolder: due);

            var report = new StationReport(
                Software.Version, display, [.. station.Rig.Streams.Streams],
                [.. station.Rig.Streams.Problems, .. outbox.Problems, .. station.Problems], recording, outbox.Unsent)
            {
                CanContinue = true,
                CanHold = true,
                RecordedStreamIds = recording is null ? [] : [.. station.Rig.Streams.OpenStreamIds],
            };
            if (JsonSerializer.Serialize(report) is var text && text != lastReport)
            {
                await server.InvokeAsync(StationHubNames.Report, report, cancellation);
                lastReport = text;
            }

            if (await outbox.SendAsync(cancellation))
            {
                continue;
            }

            if (finished)
            {
                return;
            }

            await _news.WaitAsync(TimeSpan.FromMilliseconds(250), cancellation);
        }

        throw new IOException("the connection was closed");
    }
}

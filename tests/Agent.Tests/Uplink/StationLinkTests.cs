using System.Net;
using AoBci.Agent.Display;
using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Simulation;
using AoBci.Agent.Stimuli;
using AoBci.Agent.Uplink;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Agent.Tests.Uplink;

/// <summary>What a station does when its server's orders or answers come at a bad moment.</summary>
public sealed class StationLinkTests : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private readonly StreamDirectory _streams = new(new SimulatedCatalog());
    private readonly Pairing _pairing = new(1, new Uri("http://127.0.0.1/"), "Room 1", "token");
    private readonly Station _station;
    private readonly StimulusFetcher _stimuli;
    private readonly VisitShelf _shelf;

    // It is never run, and so never connects.
    private readonly ServerLink _link;

    private readonly SessionOrder _order = new(
        Guid.NewGuid(),
        ProtocolJson.Write(TestProtocols.Brief()),
        SimulatedCatalog.Stream.Id,
        Montage.AsDeclared(SimulatedCatalog.Stream.Info, 50),
        BodySide.Left,
        Seed: 1);

    public StationLinkTests()
    {
        var rig = new Rig(_streams, clock => new VirtualDisplay(clock, 60), SystemClock.Instance, _folder.Root);
        _station = new Station(rig, _ => { });
        _stimuli = new StimulusFetcher(_pairing, new StimulusShelf(_folder.Root));
        _shelf = new VisitShelf(_folder.Root, _ => { });
        _shelf.RememberWiring(_order, [SimulatedCatalog.Stream]);
        _link = new ServerLink(_pairing, _station, _stimuli, _shelf, "Virtual", _ => { });
    }

    public async ValueTask DisposeAsync()
    {
        await _station.DisposeAsync();
        _link.Dispose();
        _streams.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task NoSessionStartsWhileTheAgentShutsDown()
    {
        await _station.DisposeAsync();

        var refusal = await Assert.ThrowsAsync<InputException>(() => _station.StartAsync(_order));

        Assert.Contains("shutting down", refusal.Message);
        Assert.Empty(_station.Rig.SessionIds);
    }

    [Theory]
    [InlineData(HttpStatusCode.InternalServerError, 2)]
    [InlineData(HttpStatusCode.NotFound, 1)]
    public async Task AFailedFetchOfVisitsIsRepeatedUnlessTheServerOffersNone(HttpStatusCode firstAnswer, int fetches)
    {
        using var server = new FakeServer(firstAnswer);
        using var client = new HttpClient(server);
        var fetcher = new VisitFetcher(_pairing, _station, _link, _stimuli, _shelf);

        for (var look = 0; look < 3; look++)
        {
            await fetcher.FetchIfDueAsync(client, "connection", latest: null, TestContext.Current.CancellationToken);
        }

        Assert.Equal(fetches, server.Fetches);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AStoppedVisitIsOfferedAgainUnlessItWasOnHold(bool isHeld)
    {
        var order = _order with { ProtocolJson = ProtocolJson.Write(TestProtocols.Brief(trials: 400)) };
        var visit = new FetchedVisit("Visit 1", DateTime.MinValue, DateTime.MaxValue, "ticket", order);
        _shelf.Keep(_shelf.Wiring, [visit]);
        var desk = new OfflineDesk(_station, _shelf, _link, _ => { });
        desk.Offer();
        await desk.ObeyAsync("start 1");
        var sessionId = _station.Recording.Value;

        _station.Hold(sessionId, isHeld ? "On hold." : null);
        _station.Control(sessionId, SessionCommand.Stop);
        await _station.Idle;

        Assert.Equal(!isHeld, desk.Offer());
    }

    /// <summary>Its records never change, and it offers no visits.</summary>
    private sealed class FakeServer(HttpStatusCode firstAnswer) : HttpMessageHandler
    {
        public int Fetches { get; private set; }

        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            if (request.Method == HttpMethod.Get)
            {
                return Task.FromResult(new HttpResponseMessage { Content = new StringContent("7") });
            }

            Fetches++;
            var status = Fetches == 1 ? firstAnswer : HttpStatusCode.OK;
            return Task.FromResult(new HttpResponseMessage(status) { Content = new StringContent("[]") });
        }
    }
}

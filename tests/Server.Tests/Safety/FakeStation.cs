using System.Security.Claims;
using System.Security.Cryptography;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;
using AoBci.Server.Sessions;
using AoBci.Server.Stations;
using AoBci.Server.Tests.Harness;
using AoBci.Server.Uplink;
using AoBci.Web.Administration;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;

namespace AoBci.Server.Tests.Safety;

/// <summary>
/// Speaks to the real hub as an agent does, but in this process and only when told to.
/// Unless told otherwise, its sessions have one trial and no signal, and take no time.
/// </summary>
internal sealed class FakeStation : ISingleClientProxy, IDisposable
{
    public static readonly StreamOffer Live = Offer("live", SourceKind.Live);
    public static readonly StreamOffer Replay = Offer("replay", SourceKind.Replay);
    public static readonly Montage Montage = Montage.AsDeclared(Live.Info, 50);

    private readonly Clinic _clinic;
    private readonly StationLinks _links;
    private readonly OfflineVisits _offline;
    private readonly StationHub _hub;
    private readonly Dictionary<Guid, Recording> _recordings = [];
    private string _lastReport;

    private FakeStation(Clinic clinic, Guid id)
    {
        _clinic = clinic;
        _links = clinic.Get<StationLinks>();
        _offline = clinic.Get<OfflineVisits>();
        _hub = ActivatorUtilities.CreateInstance<StationHub>(clinic.Get<IServiceProvider>());
        _hub.Context = new Connection(id);
        Id = id;
    }

    public Guid Id { get; }

    /// <summary>False for an agent of 0.2.0.</summary>
    public bool CanHold { get; set; } = true;

    /// <summary>False for a station whose sessions end before their first trial.</summary>
    public bool RunsTrials { get; set; } = true;

    /// <summary>False for an agent that stays connected, but fails on every order.</summary>
    public bool Answers { get; set; } = true;

    /// <summary>How long each of its sessions says that it took.</summary>
    public TimeSpan SessionLength { get; set; }

    public bool IsOnline { get; private set; }

    public Guid? Running { get; private set; }

    public bool IsPaused { get; set; }

    public bool IsHeld { get; private set; }

    public SessionOrder LastOrder { get; private set; }

    public List<FetchedVisit> Lent { get; private set; } = [];

    public static async Task<FakeStation> AddAsync(Clinic clinic, string name, Guid? siteId = null)
    {
        var station = new FakeStation(clinic, await clinic.Stations.AddAsync(name));
        await clinic.Get<IAdministration>().PlaceStationAsync(station.Id, siteId);
        await station.ConnectAsync();
        return station;
    }

    public Task ConnectAsync()
    {
        _links.Connect(Id, _hub.Context, this);
        IsOnline = true;
        _lastReport = null;
        return SyncAsync();
    }

    public void Disconnect()
    {
        _links.Disconnect(Id, _hub.Context);
        IsOnline = false;
    }

    /// <summary>The agent dies, and its session's file is left without an end.</summary>
    public void Kill()
    {
        Running = null;
        Disconnect();
    }

    public async Task<List<FetchedVisit>> FetchAsync(StreamOffer eeg = null) =>
        Lent = await _offline.FetchAsync(Id, new StationWiring(eeg ?? Live, Montage));

    public Guid StartOffline(FetchedVisit visit)
    {
        var order = visit.Order with { SessionId = Guid.CreateVersion7() };
        Begin(order, visit.Ticket);
        return order.SessionId;
    }

    public Task EndAsync(SessionOutcome outcome = SessionOutcome.Completed)
    {
        End(outcome);
        return SyncAsync();
    }

    /// <summary>One round of the agent's uplink: a report, the files, and another report.</summary>
    public async Task SyncAsync()
    {
        if (!IsOnline)
        {
            return;
        }

        await ReportAsync();
        var unsent = _recordings.Where(pair => !pair.Value.HasReceipt).ToList();
        foreach (var (id, recording) in unsent)
        {
            await SendAsync(id, recording);
        }

        if (unsent.Count > 0)
        {
            await ReportAsync();
        }
    }

    public void ForgetSentFiles()
    {
        foreach (var (id, recording) in _recordings.Where(pair => pair.Value.HasReceipt).ToList())
        {
            recording.Dispose();
            _recordings.Remove(id);
        }

        Lent = [];
    }

    public async Task<T> InvokeCoreAsync<T>(string method, object[] args, CancellationToken cancellationToken)
    {
        var refusal = method switch
        {
            _ when !Answers => throw new HubException("The agent failed."),
            StationHubNames.Start or StationHubNames.Continue when Running is not null => "This station is busy.",
            StationHubNames.Start => Begin((SessionOrder)args[0], ticket: null),
            StationHubNames.Continue => await ContinueAsync((Guid)args[0]),
            _ when (Guid)args[0] != Running => "That session is no longer running.",
            StationHubNames.Hold when CanHold => Hold((string)args[1]),
            StationHubNames.Control => Control((SessionCommand)args[1]),
            _ => throw new HubException($"The agent does not know {method}."),
        };
        return (T)(object)new StationReply(refusal);
    }

    public Task SendCoreAsync(string method, object[] args, CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _hub.Dispose();

    private static StreamOffer Offer(string id, SourceKind kind)
    {
        StreamChannel[] channels =
            [.. TestProtocols.Brief().Decoding.Channels.Select(label => new StreamChannel(label))];
        return new StreamOffer(id, kind, "station", new StreamInfo(id, "EEG", 250, SampleFormat.Real32, channels));
    }

    private string Begin(SessionOrder order, string ticket)
    {
        var protocol = ProtocolJson.Parse(order.ProtocolJson, "The protocol");
        var now = _clinic.Time.GetUtcNow();
        var source = order.EegStreamId == Replay.Id ? SourceKind.Replay : SourceKind.Live;
        var manifest = new SessionManifest(2, order.SessionId, now, "fake", source, protocol, Montage, order.Side, 0);
        var recording = new Recording(ticket, now.UtcDateTime);
        recording.Add(new SessionEvent.Opened(manifest));
        if (RunsTrials)
        {
            recording.Add(new SessionEvent.TrialStarted(1, 1, 0));
        }

        _recordings[order.SessionId] = recording;
        LastOrder = order;
        Run(order.SessionId);
        return null;
    }

    private async Task<string> ContinueAsync(Guid sessionId)
    {
        if (_recordings.GetValueOrDefault(sessionId) is not { HasEnded: false } recording)
        {
            return "That session has ended.";
        }

        recording.Add(new SessionEvent.Continued());
        recording.HasReceipt = false;
        Run(sessionId);
        await ReportAsync();
        return null;
    }

    private void Run(Guid sessionId)
    {
        Running = sessionId;
        IsPaused = false;
        IsHeld = false;
    }

    private string Hold(string reason)
    {
        IsHeld = reason is not null;
        IsPaused |= IsHeld;
        return null;
    }

    private string Control(SessionCommand command)
    {
        if (command == SessionCommand.Resume && IsHeld)
        {
            return "The session is on hold.";
        }

        IsPaused = command == SessionCommand.Pause;
        if (command == SessionCommand.Stop)
        {
            End(SessionOutcome.Stopped);
        }

        return null;
    }

    private void End(SessionOutcome outcome)
    {
        if (Running is { } id)
        {
            _recordings[id].Add(new SessionEvent.Ended(outcome), SessionLength.TotalSeconds);
            _recordings[id].HasEnded = true;
        }

        Running = null;
    }

    /// <summary>Like an agent, it reports only what is new.</summary>
    private async Task ReportAsync()
    {
        List<Guid> unsent = [.. _recordings.Where(pair => !pair.Value.HasReceipt).Select(pair => pair.Key)];
        var report = new StationReport("fake", "None", [Live, Replay], [], Running, unsent)
        {
            CanContinue = true,
            CanHold = CanHold,
        };
        var text = $"{Running} {CanHold} {string.Join(' ', unsent)}";
        if (text != _lastReport)
        {
            await _hub.Report(report);
            _lastReport = text;
        }
    }

    private async Task SendAsync(Guid id, Recording recording)
    {
        var bytes = recording.Bytes;
        if (id == Running && recording.SentBytes == bytes.Length)
        {
            return;
        }

        if (recording.Ticket is not null)
        {
            await _hub.Adopt(id, recording.Ticket, recording.StartedAt);
        }

        var held = await _hub.Resume(id);
        if (held < bytes.Length)
        {
            await _hub.Append(id, held, bytes[(int)held..]);
        }

        recording.SentBytes = bytes.Length;
        if (id != Running)
        {
            await _hub.Close(id, bytes.Length, Convert.ToHexStringLower(SHA256.HashData(bytes)));
            recording.HasReceipt = true;
        }
    }

    private sealed class Recording : IDisposable
    {
        private readonly MemoryStream _file = new();
        private readonly XdfWriter _writer;

        public Recording(string ticket, DateTime startedAt)
        {
            Ticket = ticket;
            StartedAt = startedAt;
            _writer = new XdfWriter(_file);
            _writer.Write(new XdfChunk.Header(SessionStreams.Events, SessionStreams.EventsInfo));
        }

        public string Ticket { get; }

        public DateTime StartedAt { get; }

        public bool HasEnded { get; set; }

        public int SentBytes { get; set; }

        public bool HasReceipt { get; set; }

        public byte[] Bytes => _file.ToArray();

        public void Add(SessionEvent happened, double seconds = 0) =>
            _writer.Write(SessionStreams.ChunkOf(seconds, happened));

        public void Dispose()
        {
            _writer.Dispose();
            _file.Dispose();
        }
    }

    private sealed class Connection(Guid stationId) : HubCallerContext
    {
        public override string ConnectionId { get; } = $"{stationId}";

        public override string UserIdentifier => null;

        public override ClaimsPrincipal User { get; } = new(new ClaimsIdentity([new("station", $"{stationId}")]));

        public override IDictionary<object, object> Items { get; } = new Dictionary<object, object>();

        public override IFeatureCollection Features { get; } = new FeatureCollection();

        public override CancellationToken ConnectionAborted => CancellationToken.None;

        public override void Abort()
        {
        }
    }
}

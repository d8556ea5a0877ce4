using System.Collections.Concurrent;
using AoBci.Agent;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Data;
using AoBci.Server.Stations;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Participants;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;

namespace AoBci.Benchmarks.Load;

/// <summary>Sends a recorded session as an agent would, without the work of presenting and decoding, which a station's own computer does.</summary>
internal sealed class StandInStation(Guid sessionId, HubConnection hub)
{
    private const double BatchSeconds = 0.1;

    private long _sent;

    public Guid SessionId => sessionId;

    /// <summary>When each trial's decision was made.</summary>
    public ConcurrentDictionary<int, double> DecidedAt { get; } = new();

    /// <summary>How far the upload has ever fallen behind.</summary>
    public double MostBehindSeconds { get; set; }

    public static async Task<StandInStation> AddAsync(Clinic clinic, Guid protocolId, int number)
    {
        var stationId = await clinic.Stations.AddAsync($"Room {number}");
        var token = (await clinic.Get<StationPairing>().PairAsync((await clinic.Stations.NewCodeAsync(stationId)).Code)).Token;
        var participantId = await clinic.Get<IParticipants>().AddAsync($"SIM-{number}", Core.Protocols.BodySide.Left, simulated: true);
        await using var database = clinic.Get<Database>();
        var record = database.Add(new SessionRecord { ParticipantId = participantId, StationId = stationId, ProtocolId = protocolId, Source = SourceKind.Simulated, DecoderKey = "" }).Entity;
        await database.SaveAuditedAsync(
            DateTime.UtcNow,
            AuditWriter.Server,
            "Stored a session",
            new($"SIM-{number}", participantId));
        return new(record.Id, new HubConnectionBuilder().WithUrl(clinic.Address + StationHubNames.Route, link => link.AccessTokenProvider = () => Task.FromResult(token)).AddMessagePackProtocol().Build());
    }

    public async Task ConnectAsync()
    {
        await hub.StartAsync();
        await hub.InvokeAsync(StationHubNames.Report, new StationReport(Software.Version, "Stand-in", [], [], sessionId, [sessionId]));
    }

    public async Task SendAsync(IReadOnlyList<Script.Line> lines)
    {
        var (batch, filled) = (GC.AllocateUninitializedArray<byte>(lines.Sum(line => line.Bytes.Length)), 0);
        foreach (var line in lines)
        {
            line.Bytes.CopyTo(batch, filled);
            filled += line.Bytes.Length;
        }

        var length = await hub.InvokeAsync<long>(StationHubNames.Append, sessionId, _sent, batch);
        _sent = length == _sent + batch.Length ? length : throw new InvalidOperationException("The server did not take a batch.");
    }

    /// <summary>Signal goes every 100 ms, and an event at once.</summary>
    public async Task PlayAsync(List<Script.Line> script, int next, CancellationToken stopping)
    {
        var start = SystemClock.Instance.Now - script[next].Seconds;
        while (!stopping.IsCancellationRequested && next < script.Count)
        {
            var due = script.Skip(next).FirstOrDefault(line => line.Event is not null || line.Seconds >= script[next].Seconds + BatchSeconds - 0.03) ?? script[^1];
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, start + due.Seconds - SystemClock.Instance.Now)), CancellationToken.None);
            var until = Math.Max(due.Seconds, SystemClock.Instance.Now - start);
            var lines = script.Skip(next).TakeWhile(line => line.Seconds <= until).Take(500).ToList();
            foreach (var line in lines.Where(line => line.Event is SessionEvent.Decided))
            {
                DecidedAt[((SessionEvent.Decided)line.Event).Trial] = start + line.Seconds;
            }

            await SendAsync(lines);
            (next, MostBehindSeconds) = (next + lines.Count, Math.Max(MostBehindSeconds, SystemClock.Instance.Now - start - due.Seconds));
        }
    }
}

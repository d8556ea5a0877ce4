using System.Data.Common;
using System.Diagnostics;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Sessions;
using AoBci.Server.Uplink;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.SignalR;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Stations;

/// <summary>What an agent may say. Each method is one of <see cref="StationHubNames"/>.</summary>
[Authorize(AuthenticationSchemes = StationAuthentication.SchemeName)]
internal sealed partial class StationHub(
    StationLinks links,
    SessionArchive archive,
    OfflineSessions offline,
    ServerMetrics metrics,
    IHubContext<StationHub> hub,
    ILogger<StationHub> log) : Hub
{
    private Guid StationId => StationAuthentication.StationOf(Context.User);

    public override Task OnConnectedAsync()
    {
        // The hub's own proxy cannot wait for answers outside this call.
        links.Connect(StationId, Context, hub.Clients.Client(Context.ConnectionId));
        LogConnected(StationId);
        return Task.CompletedTask;
    }

    public override Task OnDisconnectedAsync(Exception? exception)
    {
        links.Disconnect(StationId, Context);
        LogDisconnected(StationId);
        return Task.CompletedTask;
    }

    public async Task Report(StationReport report)
    {
        await archive.ReconcileAsync(StationId, report.SessionId, report.Unsent);
        links.Update(StationId, Context, report);
    }

    /// <summary>Makes a record for a session that began without the server.</summary>
    public Task Adopt(Guid sessionId, string ticket, DateTime startedAt) => ExplainAsync(async () =>
    {
        await offline.AdoptAsync(StationId, sessionId, ticket, startedAt);
        return 0;
    });

    /// <returns>The bytes that the server holds durably.</returns>
    public Task<long> Resume(Guid sessionId) => ExplainAsync(() => archive.LengthAsync(StationId, sessionId));

    /// <returns>The bytes that the server now holds durably.</returns>
    public Task<long> Append(Guid sessionId, long offset, byte[] chunks) => ExplainAsync(async () =>
    {
        var began = Stopwatch.GetTimestamp();
        var length = await archive.AppendAsync(StationId, sessionId, offset, chunks);
        metrics.Appended(chunks.Length, Stopwatch.GetElapsedTime(began));
        return length;
    });

    public Task<long> Close(Guid sessionId, long length, string sha256) => ExplainAsync(async () =>
    {
        await archive.CloseAsync(StationId, sessionId, length, sha256);
        LogClosed(sessionId, length);
        return length;
    });

    /// <param name="kind">One of <see cref="Core.Sessions.Remnants"/>.</param>
    /// <returns>The bytes of that remnant that the server now holds durably.</returns>
    public Task<long> AppendRemnant(Guid sessionId, string kind, long offset, byte[] bytes) =>
        ExplainAsync(() => archive.Remnants.AppendAsync(StationId, sessionId, kind, offset, bytes));

    public Task<long> CloseRemnant(Guid sessionId, string kind, long length, string sha256) => ExplainAsync(async () =>
    {
        await archive.Remnants.CloseAsync(StationId, sessionId, kind, sha256);
        LogRemnant(sessionId, length, kind);
        return length;
    });

    private static async Task<long> ExplainAsync(Func<Task<long>> work)
    {
        try
        {
            return await work();
        }
        catch (InputException refusal)
        {
            throw new HubException(refusal.Message, refusal);
        }
        catch (Exception fault) when (fault is IOException or DbException or DbUpdateException)
        {
            throw new HubException("The server could not write the file. Its disk may be full.", fault);
        }
    }

    [LoggerMessage(LogLevel.Information, "Station {StationId} connected")]
    private partial void LogConnected(Guid stationId);

    [LoggerMessage(LogLevel.Information, "Station {StationId} disconnected")]
    private partial void LogDisconnected(Guid stationId);

    [LoggerMessage(LogLevel.Information, "Session {SessionId} is stored, {Bytes} bytes")]
    private partial void LogClosed(Guid sessionId, long bytes);

    [LoggerMessage(LogLevel.Warning, "Session {SessionId} has {Bytes} bytes that cannot be read ({Kind})")]
    private partial void LogRemnant(Guid sessionId, long bytes, string kind);
}

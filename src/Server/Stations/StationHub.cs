using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Sessions;
using AoBci.Server.Uplink;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.SignalR;

namespace AoBci.Server.Stations;

/// <summary>What an agent may say. Each method is one of <see cref="StationHubNames"/>.</summary>
[Authorize(AuthenticationSchemes = StationAuthentication.SchemeName)]
internal sealed partial class StationHub(StationLinks links, SessionArchive archive, IHubContext<StationHub> hub, ILogger<StationHub> log) : Hub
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

    /// <returns>The bytes that the server holds durably.</returns>
    public Task<long> Resume(Guid sessionId) => ExplainAsync(() => archive.LengthAsync(StationId, sessionId));

    /// <returns>The bytes that the server now holds durably.</returns>
    public Task<long> Append(Guid sessionId, long offset, byte[] chunks) => ExplainAsync(() => archive.AppendAsync(StationId, sessionId, offset, chunks));

    public Task<long> Close(Guid sessionId, long length, string sha256) => ExplainAsync(async () =>
    {
        await archive.CloseAsync(StationId, sessionId, length, sha256);
        LogClosed(sessionId, length);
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
        catch (IOException fault)
        {
            throw new HubException("The server could not write the file. Its disk may be full.", fault);
        }
    }

    [LoggerMessage(LogLevel.Information, "Station {StationId} connected")]
    private partial void LogConnected(Guid stationId);

    [LoggerMessage(LogLevel.Information, "Station {StationId} disconnected")]
    private partial void LogDisconnected(Guid stationId);

    [LoggerMessage(LogLevel.Information, "Session {SessionId} is stored whole, {Bytes} bytes")]
    private partial void LogClosed(Guid sessionId, long bytes);
}

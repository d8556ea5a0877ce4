using System.Collections.Concurrent;
using AoBci.Core;
using AoBci.Core.Messages;
using Microsoft.AspNetCore.SignalR;

namespace AoBci.Server.Uplink;

/// <summary>The stations that are connected now, and the way to ask them things.</summary>
internal sealed class StationLinks
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<Guid, Link> _links = new();

    public int Count => _links.Count;

    public StationReport? ReportOf(Guid stationId) => _links.GetValueOrDefault(stationId)?.Report;

    /// <summary>The sessions that connected stations say they are running, each with its station's id.</summary>
    public Dictionary<Guid, Guid> RunningSessions()
    {
        Dictionary<Guid, Guid> running = [];
        foreach (var (stationId, link) in _links)
        {
            if (link.Report?.SessionId is { } sessionId)
            {
                running[sessionId] = stationId;
            }
        }

        return running;
    }

    /// <summary>A station has one connection: a new one replaces any that has not yet been noticed to be dead.</summary>
    public void Connect(Guid stationId, HubCallerContext connection, ISingleClientProxy agent)
    {
        Cut(stationId);
        _links[stationId] = new Link(connection, agent);
    }

    public void Update(Guid stationId, HubCallerContext connection, StationReport report)
    {
        if (LinkOf(stationId, connection) is { } link)
        {
            link.Report = report;
        }
    }

    public void Disconnect(Guid stationId, HubCallerContext connection)
    {
        if (LinkOf(stationId, connection) is { } link)
        {
            _links.TryRemove(KeyValuePair.Create(stationId, link));
        }
    }

    public void Cut(Guid stationId)
    {
        if (_links.TryRemove(stationId, out var link))
        {
            link.Connection.Abort();
        }
    }

    /// <exception cref="InputException">The station is offline or does not answer, so it is unknown whether it acted.</exception>
    public async Task<T> AskAsync<T>(Guid stationId, string message, params object?[] arguments)
    {
        var link = _links.GetValueOrDefault(stationId)
            ?? throw new InputException("The station is offline. At the station itself, Escape pauses a session, Enter resumes it, and Q while paused stops it.");
        using var timeout = new CancellationTokenSource(Patience);
        try
        {
            return await link.Agent.InvokeCoreAsync<T>(message, arguments, timeout.Token);
        }
        catch (Exception fault) when (fault is IOException or HubException or OperationCanceledException)
        {
            throw new InputException("The station did not answer. Check its computer and its network.", fault);
        }
    }

    private Link? LinkOf(Guid stationId, HubCallerContext connection) =>
        _links.GetValueOrDefault(stationId) is { } link && link.Connection.ConnectionId == connection.ConnectionId ? link : null;

    private sealed class Link(HubCallerContext connection, ISingleClientProxy agent)
    {
        public HubCallerContext Connection => connection;

        public ISingleClientProxy Agent => agent;

        public StationReport? Report { get; set; }
    }
}

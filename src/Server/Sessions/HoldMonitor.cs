using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Admissions;
using AoBci.Server.Data;
using AoBci.Server.Uplink;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

/// <summary>
/// Keeps each running session paused for as long as its participant may not go on. It watches the records and not the
/// services that change them, so that it also catches a station that comes back, and a server that has restarted.
/// </summary>
internal sealed partial class HoldMonitor(
    IDbContextFactory<Database> databases,
    Admission admission,
    StationLinks links,
    TimeProvider time,
    ILogger<HoldMonitor> log) : BackgroundService
{
    // This goes into the session's file and onto the station's console, so it says nothing about the person.
    private const string StationMessage = "The server has put this session on hold, so it cannot be resumed.";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(300);

    private readonly Dictionary<Guid, WatchedSession> _watched = [];

    /// <summary>Why a session that has begun may not go on; null if it may.</summary>
    public async Task<string?> ReasonAsync(Database database, Guid sessionId)
    {
        var session = await database.Sessions.FindForAdmissionAsync(sessionId);
        return session is null ? null : await ReasonAsync(database, session);
    }

    /// <summary>Begins a check of each running session that needs one. Only one caller at a time may use it.</summary>
    /// <returns>The checks, which run side by side so that a station that does not answer delays no other.</returns>
    public async Task<List<Task>> BeginChecksAsync()
    {
        var running = links.RunningSessions();
        foreach (var ended in _watched.Keys.Except(running.Keys).ToList())
        {
            _watched.Remove(ended);
        }

        if (running.Count == 0)
        {
            return [];
        }

        // Every change to the records has an audit entry, so the last one's number tells whether anything has changed.
        await using var database = await databases.CreateDbContextAsync();
        var lastEntry = await database.Audit.MaxAsync(entry => (long?)entry.Number);
        var state = $"{lastEntry} {string.Join(' ', running.Keys.Order())}";
        foreach (var (sessionId, stationId) in running)
        {
            _watched.TryAdd(sessionId, new WatchedSession(sessionId, stationId));
            var watched = _watched[sessionId];
            if (watched.Check.IsCompleted && watched.AllowedIn != state)
            {
                watched.Check = Task.Run(() => CheckAsync(watched, state));
            }
        }

        return [.. _watched.Values.Select(watched => watched.Check)];
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await BeginChecksAsync();
            }
            catch (Exception fault)
            {
                // A locked database or a full disk must not end the watch.
                LogFault(fault.GetType().Name);
            }
        }
    }

    private async Task<string?> ReasonAsync(Database database, SessionRecord session)
    {
        var result = await admission.AssessAsync(database, AdmissionRequest.For(AdmissionRoute.Running, session));
        return result.Refusal;
    }

    private async Task CheckAsync(WatchedSession watched, string state)
    {
        try
        {
            await using var database = await databases.CreateDbContextAsync();
            var session = await database.Sessions.FindForAdmissionAsync(watched.SessionId);
            if (session is null || session.StationId != watched.StationId)
            {
                // It began without the server, and is checked once it has been taken in.
                watched.AllowedIn = state;
            }
            else if (await ReasonAsync(database, session) is { } reason)
            {
                await HoldAsync(database, watched, session, reason);
            }
            else
            {
                await ReleaseAsync(watched);
                watched.AllowedIn = state;
            }
        }
        catch (InputException)
        {
            // The station is out of reach, or its session is just opening or closing. The next check tries again.
        }
        catch (Exception fault)
        {
            LogFault(fault.GetType().Name);
        }
    }

    /// <summary>
    /// Repeated at every check, since an older agent knows only a pause, which a key at the station can end.
    /// </summary>
    private async Task HoldAsync(Database database, WatchedSession watched, SessionRecord session, string reason)
    {
        watched.IsReleased = false;
        watched.AllowedIn = null;
        await (CanHold(watched)
            ? SendAsync(watched, StationHubNames.Hold, StationMessage)
            : SendAsync(watched, StationHubNames.Control, SessionCommand.Pause));

        if (watched.AuditedReason != reason)
        {
            var now = time.GetUtcNow().UtcDateTime;
            var subject = AuditSubject.Of(session.Participant);
            await database.SaveAuditedAsync(now, AuditWriter.Server, $"Held session {session.Id}", subject, reason);
            watched.AuditedReason = reason;
            LogHeld(session.Id);
        }
    }

    /// <summary>
    /// Also sent once to a session that is first seen, which this server may have held before a restart.
    /// </summary>
    private async Task ReleaseAsync(WatchedSession watched)
    {
        if (!watched.IsReleased && CanHold(watched))
        {
            await SendAsync(watched, StationHubNames.Hold, argument: null);
        }

        watched.IsReleased = true;
        watched.AuditedReason = null;
    }

    private bool CanHold(WatchedSession watched) => links.ReportOf(watched.StationId)?.CanHold == true;

    private async Task SendAsync(WatchedSession watched, string message, object? argument)
    {
        var reply = await links.AskAsync<StationReply>(watched.StationId, message, watched.SessionId, argument);
        if (reply.Refusal is { } refusal)
        {
            throw new InputException(refusal);
        }
    }

    [LoggerMessage(LogLevel.Information, "Session {SessionId} is on hold")]
    private partial void LogHeld(Guid sessionId);

    [LoggerMessage(LogLevel.Warning, "The check for holds met {Fault}, and will be tried again")]
    private partial void LogFault(string fault);

    private sealed record WatchedSession(Guid SessionId, Guid StationId)
    {
        public Task Check { get; set; } = Task.CompletedTask;

        /// <summary>The state of the records in which it was last found to be allowed.</summary>
        public string? AllowedIn { get; set; }

        public bool IsReleased { get; set; }

        public string? AuditedReason { get; set; }
    }
}

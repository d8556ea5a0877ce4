using System.Security.Cryptography;
using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;

namespace AoBci.Agent.Uplink;

/// <summary>Starts and continues sessions at the station itself, and only while the server, which checks consent afresh, is out of reach.</summary>
internal sealed class OfflineDesk(Station station, VisitShelf shelf, ServerLink link, Action<string> say)
{
    private static readonly TimeSpan ListeningTime = TimeSpan.FromSeconds(2.5);

    // A number means what it meant when it was printed.
    private IReadOnlyList<FetchedVisit> _offered = [];
    private Guid? _interrupted;

    /// <returns>Whether there is anything to offer.</returns>
    public bool Offer()
    {
        if (link.ConnectionId is not null || station.Recording is not null)
        {
            return false;
        }

        _offered = OpenVisits();
        _interrupted = station.Rig.SessionIds.Take(1).Where(MayBeContinued).Cast<Guid?>().FirstOrDefault();
        List<string> lines = [.. _interrupted is null ? [] : (string[])["  continue   The session that was cut off"], .. _offered.Select((visit, index) => $"  start {index + 1,-4} {visit.Title}")];
        if (lines.Count > 0)
        {
            say(string.Join(Environment.NewLine, ["Without the server, type one of these and press Enter:", "  check      The electrodes", .. lines]));
        }

        return lines.Count > 0;
    }

    /// <exception cref="InputException">It cannot be done.</exception>
    public Task ObeyAsync(string line) => line.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
    {
        _ when link.ConnectionId is not null => throw new InputException("The server is there. Start or continue the session in a browser."),
        ["check"] => CheckAsync(),
        ["continue"] when _interrupted is { } sessionId => station.ContinueAsync(sessionId),
        ["start", var word] when int.TryParse(word, out var number) && _offered.ElementAtOrDefault(number - 1) is { } visit => StartAsync(visit),
        _ => throw new InputException(Offer() ? "That is not on the list." : "This station holds no visit that it could run without the server."),
    };

    /// <summary>A visit that was stopped may be begun again, unless it is on hold. A completed one is done.</summary>
    private List<FetchedVisit> OpenVisits()
    {
        var visits = shelf.Visits.ToList();
        foreach (var path in station.Rig.SessionIds.Select(station.Rig.PathOf))
        {
            var ticket = OfflineStart.Beside(path)?.Ticket;
            if (visits.Find(visit => visit.Ticket == ticket) is not { } begun
                || ProgressOf(path) is not { } progress)
            {
                continue;
            }

            // Once the hold is lifted, the server lends the visit again with a new ticket.
            if (progress.Ending?.Outcome == SessionOutcome.Completed || progress.Alarms.ContainsKey(AlarmKind.Hold))
            {
                visits.Remove(begun);
            }
        }

        return visits;
    }

    private bool MayBeContinued(Guid sessionId)
    {
        var path = station.Rig.PathOf(sessionId);
        if (DateTime.UtcNow - File.GetLastWriteTimeUtc(path) >= SessionChecks.LongestInterruption)
        {
            return false;
        }

        // Only the server can lift a hold, so restarting the agent must not be a way round one.
        return ProgressOf(path) is { Manifest: not null, Ending: null } progress
            && !progress.Alarms.ContainsKey(AlarmKind.Hold);
    }

    /// <returns>Null if the file cannot be read.</returns>
    private static SessionProgress? ProgressOf(string path)
    {
        try
        {
            return SessionProgress.Read(path);
        }
        catch (Exception unreadable) when (unreadable is InputException or IOException or InvalidDataException)
        {
            return null;
        }
    }

    private string Again(StreamOffer stream) => station.Rig.Streams.FindAgain(StreamIdentity.Of(stream)).Id;

    private async Task CheckAsync()
    {
        var wiring = shelf.Wiring ?? throw new InputException("This station has not been set up from a browser yet.");
        var streamId = Again(wiring.Eeg);
        station.CheckSignal(streamId, wiring.Montage);
        await Task.Delay(ListeningTime);
        var report = station.CheckSignal(streamId, wiring.Montage);
        station.ClosePreview(onlyIfForgotten: false);
        var poor = report.Channels.Where(channel => channel.Quality != SignalQuality.Good).Select(channel => $"{channel.Label} ({$"{channel.Quality}".ToLowerInvariant()})").ToList();
        say(report.Problem ?? (report.Channels.Count == 0 ? "Too little signal has arrived. Check that the amplifier is streaming."
            : poor.Count == 0 ? $"All {report.Channels.Count} electrodes are good."
            : $"Poor signal: {string.Join(", ", poor)}."));
    }

    private async Task StartAsync(FetchedVisit visit)
    {
        var wiring = OpenVisits().Contains(visit) ? shelf.Wiring! : throw new InputException(Offer() ? "The list has changed. Choose again." : "That visit is done, or has expired.");
        var protocol = ProtocolJson.Parse(visit.Order.ProtocolJson, "The protocol");
        var order = visit.Order with
        {
            SessionId = Guid.CreateVersion7(),
            Seed = RandomNumberGenerator.GetInt32(int.MaxValue),
            EegStreamId = Again(wiring.Eeg),
            EmgStreamId = protocol.WantsEmg() && wiring.Emg is { } emg ? Again(emg) : null,
            MarkerStreamId = protocol.FollowsMarkers && wiring.Markers is { } markers ? Again(markers) : null,
        };

        // First, so that no file ever lies here without its owner.
        var path = station.Rig.PathOf(order.SessionId);
        new OfflineStart(OfflineStart.CurrentFormatVersion, visit.Ticket, DateTime.UtcNow).SaveBeside(path);
        try
        {
            await station.StartAsync(order);
        }
        catch (InputException)
        {
            File.Delete(OfflineStart.PathBeside(path));
            throw;
        }

        shelf.MarkBegun(visit);
        say($"Started {visit.Title}.");
    }
}

using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Admissions;
using AoBci.Server.Data;
using AoBci.Web.Participants;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

/// <summary>Lends a station the coming visits of its site, which it can run while the server is out of reach.</summary>
internal sealed class OfflineVisits(
    IDbContextFactory<Database> databases,
    Admission admission,
    VisitTickets tickets,
    TimeProvider time)
{
    private const int MostVisits = 40;
    private const int MostConsidered = 400;

    // Across a weekend, and no longer, since the station cannot hear of a withdrawal.
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(4);

    /// <summary>
    /// Each participant's next visit, if nothing but its day stands in its way. A station that is placed at no site is
    /// lent none, since anyone at it can read and start them.
    /// </summary>
    public async Task<List<FetchedVisit>> FetchAsync(Guid stationId, StationWiring wiring)
    {
        await using var database = await databases.CreateDbContextAsync();
        var station = await database.Stations.SingleAsync(row => row.Id == stationId);
        if (station.SiteId is not { } siteId)
        {
            return [];
        }

        var now = time.GetUtcNow().UtcDateTime;
        var horizon = now + Lifetime;
        var isLive = wiring.Eeg.Kind == SourceKind.Live;
        var open = await database.Visits.WithDetails()
            .Where(visit => visit.DoneAt == null && visit.ProtocolId != null && visit.Participant.WithdrawnOn == null)
            .Where(visit => visit.OpensAt < horizon && visit.ClosesAt > now)
            .Where(visit => visit.Participant.Centre!.SiteId == siteId && (isLive || visit.Participant.Simulated))
            .OrderBy(visit => visit.OpensAt)
            .ThenBy(visit => visit.Participant.Code)
            .ThenBy(visit => visit.Position)
            .Take(MostConsidered)
            .ToListAsync();

        List<FetchedVisit> lent = [];
        foreach (var visit in open.DistinctBy(visit => visit.ParticipantId))
        {
            if (lent.Count < MostVisits && await LendAsync(database, station, visit, wiring, now) is { } fetched)
            {
                lent.Add(fetched);
            }
        }

        return lent;
    }

    /// <summary>
    /// A number that grows whenever the station's visits may have changed. Stations ask for it often, so that a hold
    /// or a withdrawal takes a visit off their list within seconds.
    /// </summary>
    public async Task<long> RevisionAsync(Guid stationId)
    {
        await using var database = await databases.CreateDbContextAsync();
        var station = await database.Stations.SingleAsync(row => row.Id == stationId);
        var atSite = database.Participants.Where(participant => participant.Centre!.SiteId == station.SiteId);
        return await database.Audit
            .Where(entry => entry.Changes != "[]")
            .Where(entry => entry.ParticipantId == null || atSite.Any(row => row.Id == entry.ParticipantId))
            .OrderByDescending(entry => entry.Number)
            .Select(entry => entry.Number)
            .FirstOrDefaultAsync();
    }

    private static async Task<SessionOrder> OrderAsync(Database database, SessionRecord draft, StationWiring wiring)
    {
        await ReserveTurnAsync(database, draft);
        var request =
            new SessionRequest(draft.ParticipantId, draft.StationId, draft.ProtocolId, wiring.Eeg.Id, wiring.Montage)
            {
                Shift = NeglectShift.For(draft.Participant.Neglect),
            };
        return await SessionOrders.BuildAsync(database, draft, request);
    }

    /// <summary>
    /// A counterbalancing turn is reserved when a visit is lent, since the station cannot ask for one later.
    /// </summary>
    private static async Task ReserveTurnAsync(Database database, SessionRecord draft)
    {
        if (await ParticipantHistory.KnownTurnAsync(database, draft) is not null)
        {
            return;
        }

        await using var transaction = await database.Database.BeginTransactionAsync();
        await ParticipantHistory.TurnAsync(database, draft);
        if (database.ChangeTracker.HasChanges())
        {
            var subject = AuditSubject.Of(draft.Participant);
            await database.SaveAuditedAsync(
                draft.StartedAt,
                AuditWriter.Server,
                "Reserved an order of blocks",
                subject);
            await transaction.CommitAsync();
        }
    }

    private async Task<FetchedVisit?> LendAsync(
        Database database,
        Station station,
        Visit visit,
        StationWiring wiring,
        DateTime now)
    {
        var participant = visit.Participant;
        var protocol = visit.Protocol!;
        try
        {
            var draft = SessionOrders.Draft(participant, station, protocol, visit.Id, wiring, now);
            StreamOffer?[] streams = [wiring.Eeg, wiring.Emg, wiring.Markers];
            var request = AdmissionRequest.For(AdmissionRoute.Lend, draft) with
            {
                Visit = visit,
                Sources = [.. streams.OfType<StreamOffer>().Select(stream => stream.Kind)],
            };
            var notAfter = new[] { visit.ClosesAt, now + Lifetime }.Min();
            if (await EarliestStartAsync(database, request) is not { } notBefore || notBefore >= notAfter)
            {
                return null;
            }

            var ticket = new VisitTickets.Ticket(station.Id, visit.Id, protocol.Id, draft.Source, draft.DecoderKey);
            return new FetchedVisit(
                $"{participant.Code}: {visit.Name}, due {visit.DueOn:d MMM} ({protocol.Title})",
                notBefore,
                notAfter,
                tickets.Seal(ticket),
                await OrderAsync(database, draft, wiring));
        }
        catch (InputException)
        {
            // The station's montage lacks a channel that this protocol needs.
            return null;
        }
    }

    /// <returns>Null if something stands in the way that waiting does not mend.</returns>
    private async Task<DateTime?> EarliestStartAsync(Database database, AdmissionRequest request)
    {
        var today = await admission.AssessAsync(database, request);
        if (today.Refusals.Count == 0)
        {
            return request.Visit?.OpensAt;
        }

        if (today.Refusals.Max(refusal => refusal.EndsAt) is not { } earliest)
        {
            return null;
        }

        var then = await admission.AssessAsync(database, request with { StartsAt = earliest });
        return then.Refusals.Count == 0 ? earliest : null;
    }
}

using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Access;
using AoBci.Server.Admissions;
using AoBci.Server.Data;
using AoBci.Server.Uplink;
using AoBci.Web.Access;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

/// <summary>Records a session and then orders it, so that no station ever records something that the server does not expect.</summary>
internal sealed class SessionStarter(
    Guard guard,
    Admission admission,
    StationLinks links,
    SessionArchive archive,
    StartLocks locks)
{
    public async Task<IReadOnlyList<EarlierDecoder>> EarlierDecodersAsync(SessionRequest request)
    {
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        return await SessionOrders.EarlierDecodersAsync(work.Database, await DraftAsync(work, request));
    }

    public async Task<Guid> StartAsync(SessionRequest request)
    {
        // The first check of a protocol's flicker is slow, and must not be made while other writers are shut out.
        await using (var work = await guard.ReadAsync(Deed.RunSessions))
        {
            var result = await AssessAsync(work, await DraftAsync(work, request), request);
            result.Require(request.DeviationReason);
        }

        var sessionId = Guid.CreateVersion7();
        await locks.HoldAsync(request.StationId, request.ParticipantId, sessionId, async () =>
        {
            var order = await RecordAsync(sessionId, request);

            // Without an answer the record stays, for the station may be recording; its next report settles that.
            var reply = await links.AskAsync<StationReply>(request.StationId, StationHubNames.Start, order);
            if (reply.Refusal is { } refusal)
            {
                await RemoveAsync(sessionId, refusal);
                throw new InputException(refusal);
            }
        });
        return sessionId;
    }

    /// <summary>
    /// Checks and records in one transaction, so that no withdrawal or hold can come between the two.
    /// </summary>
    private async Task<SessionOrder> RecordAsync(Guid sessionId, SessionRequest request)
    {
        await using var work = await guard.WriteAsync(Deed.RunSessions);
        var record = await DraftAsync(work, request, sessionId);
        var result = await AssessAsync(work, record, request);
        var reason = result.Require(request.DeviationReason);
        var order = await SessionOrders.BuildAsync(work.Database, record, request);

        work.Database.Add(record);
        await work.AddOperatorAsync(record.Id);
        new DeviationLog(work.Database, work.Now, work.Who).Add(record, result.Deviations, reason);
        await RememberMontageAsync(work.Database, request);
        await work.CommitAsync($"Started session {record.Id}", AuditSubject.Of(record.Participant), reason);
        return order;
    }

    /// <summary>A session that never began is no deviation either.</summary>
    private async Task RemoveAsync(Guid sessionId, string refusal)
    {
        await using var work = await guard.WriteAsync(Deed.RunSessions);
        var record = await work.SessionAsync(sessionId);
        var deviations = await work.Database.Deviations.Where(row => row.SessionId == sessionId).ToListAsync();
        work.Database.RemoveRange(deviations);
        work.Database.Remove(record);
        await work.CommitAsync(
            $"The station refused session {sessionId}",
            AuditSubject.Of(record.Participant),
            refusal);
        archive.Discard(sessionId);
    }

    private async Task<AdmissionResult> AssessAsync(Work work, SessionRecord draft, SessionRequest request)
    {
        string?[] streamIds =
            [request.EegStreamId, request.EmgStreamId, request.MarkerStreamId, .. request.OtherStreamIds];
        var streams = ReportOf(request).Streams.Where(stream => streamIds.Contains(stream.Id));
        var session = AdmissionRequest.For(AdmissionRoute.Start, draft) with
        {
            Visit = await work.VisitOfAsync(draft.Participant, request.VisitId),
            Sources = [.. streams.Select(stream => stream.Kind)],
        };
        return await admission.AssessAsync(work.Database, session);
    }

    private async Task RememberMontageAsync(Database database, SessionRequest request)
    {
        var amplifier = SetupService.KeyOf(EegOf(request).Info);
        var kept = await database.Montages.FindAsync(request.StationId, amplifier)
            ?? database.Add(new StationMontage { StationId = request.StationId, Amplifier = amplifier }).Entity;
        kept.Labels = [.. request.Montage.Labels];
        kept.MainsHz = request.Montage.MainsHz;
        kept.Unit = request.Montage.Unit;
        kept.Reference = request.Montage.Reference;
    }

    private async Task<SessionRecord> DraftAsync(Work work, SessionRequest request, Guid? sessionId = null)
    {
        var participant = await work.ParticipantAsync(request.ParticipantId);
        var station = await work.Stations.SingleOrDefaultAsync(row => row.Id == request.StationId)
            ?? throw Work.Hidden("station");
        var protocol = await work.Database.Protocols.FindAsync(request.ProtocolId)
            ?? throw new InputException("That protocol does not exist.");
        var wiring = new StationWiring(EegOf(request), request.Montage);
        return SessionOrders.Draft(participant, station, protocol, request.VisitId, wiring, work.Now, sessionId);
    }

    private StationReport ReportOf(SessionRequest request) =>
        links.ReportOf(request.StationId)
        ?? throw new InputException("The station is offline. Start aobci run on its computer.");

    private StreamOffer EegOf(SessionRequest request) =>
        ReportOf(request).Streams.FirstOrDefault(stream => stream.Id == request.EegStreamId)
        ?? throw new InputException("The station no longer sees that stream. Choose it again.");
}

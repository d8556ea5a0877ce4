using System.Text.Json;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using AoBci.Server.Access;
using AoBci.Server.Admissions;
using AoBci.Server.Data;
using AoBci.Server.Uplink;
using AoBci.Web.Access;
using AoBci.Web.Protocols;
using AoBci.Web.Sessions;
using AoBci.Web.Setup;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

internal sealed class SetupService(
    Guard guard,
    Admission admission,
    StationLinks links,
    SessionArchive archive,
    SessionContinuer continuer) : ISetup
{
    /// <summary>An amplifier is known again by its name and what it declares of its channels.</summary>
    public static string KeyOf(StreamInfo stream) => Data.Secrets.HashOfText(JsonSerializer.Serialize(new { stream.Name, stream.Channels }, StoredJson.Options));

    public async Task<(Guid ParticipantId, string Name, ProtocolSummary Protocol)> VisitAsync(Guid visitId)
    {
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        return await work.Visits.Include(row => row.Protocol).SingleOrDefaultAsync(row => row.Id == visitId) is { Protocol: { } protocol } visit
            ? (visit.ParticipantId, visit.Name, new(protocol.Id, protocol.Version, ProtocolJson.Parse(protocol.Json, protocol.Title)))
            : throw Work.Hidden("visit");
    }

    public async Task<AdmissionCheck> CheckAsync(
        Guid participantId,
        Guid protocolId,
        Guid? visitId,
        Guid? stationId,
        IReadOnlyList<SourceKind> sources)
    {
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        var participant = await work.ParticipantAsync(participantId);
        if (await work.Database.Protocols.FindAsync(protocolId) is not { } protocol)
        {
            return new AdmissionCheck("That protocol does not exist.");
        }

        var request = new AdmissionRequest(AdmissionRoute.Start, participant, protocol, work.Now)
        {
            Visit = await work.VisitOfAsync(participant, visitId),
            Station = await work.Stations.SingleOrDefaultAsync(station => station.Id == stationId),
            Sources = sources,
        };
        var result = await admission.AssessAsync(work.Database, request);
        var running = await work.Sessions
            .Where(session => session.ParticipantId == participantId && session.Status == SessionStatus.Running)
            .ToListAsync();
        return new AdmissionCheck(result.Refusal)
        {
            Deviations = [.. result.Deviations.Select(deviation => deviation.Description)],
            NeedsReason = result.NeedsReason,
            UnreachableSessionId = running.Find(IsUnaccountedFor)?.Id,
        };
    }

    public Task ContinueAsync(Guid sessionId) => continuer.ContinueAsync(sessionId);

    public async Task MarkInterruptedAsync(Guid sessionId, string reason)
    {
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        var session = await work.SessionAsync(sessionId);
        if (session.Status != SessionStatus.Running)
        {
            throw new InputException("That session is no longer running.");
        }

        if (!IsUnaccountedFor(session))
        {
            throw new InputException("Its station is in contact again. Stop the session from its own page.");
        }

        var action = $"Declared that session {sessionId} is no longer running";
        await work.RecordAsync(action, AuditSubject.Of(session.Participant), UserText.Reason(reason));
        var report = links.ReportOf(session.StationId);
        await archive.ReconcileAsync(session.StationId, report?.SessionId, report?.Unsent ?? []);
    }

    public async Task<Montage?> MontageAsync(Guid stationId, StreamInfo stream)
    {
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        var station = await work.Stations.SingleOrDefaultAsync(row => row.Id == stationId) ?? throw Work.Hidden("station");
        return await work.Database.Montages.FindAsync(station.Id, KeyOf(stream)) is { } kept ? new(kept.Labels, kept.MainsHz, kept.Unit) { Reference = kept.Reference } : null;
    }

    /// <summary>
    /// Whether its station is out of reach, or knows nothing of it. An order that was never answered leaves it so for
    /// good, since a station reports only when something changes.
    /// </summary>
    private bool IsUnaccountedFor(SessionRecord session)
    {
        if (links.ReportOf(session.StationId) is not { } report)
        {
            return true;
        }

        var isStarting = archive.Starting.GetValueOrDefault(session.StationId) == session.Id;
        return !isStarting && report.SessionId != session.Id && !report.Unsent.Contains(session.Id);
    }
}

using System.Text.Json;
using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using AoBci.Server.Access;
using AoBci.Web.Access;
using AoBci.Web.Protocols;
using AoBci.Web.Setup;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

internal sealed class SetupService(Guard guard, Admission admission) : ISetup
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

    public async Task<string?> ObstacleAsync(Guid participantId, Guid protocolId, Guid? visitId, Guid? stationId)
    {
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        try
        {
            await admission.CheckAsync(
                work,
                await work.ParticipantAsync(participantId),
                await work.Database.Protocols.FindAsync(protocolId) ?? throw new InputException("That protocol does not exist."),
                visitId,
                await work.Stations.SingleOrDefaultAsync(station => station.Id == stationId));
            return null;
        }
        catch (InputException obstacle)
        {
            return obstacle.Message;
        }
    }

    public async Task<Montage?> MontageAsync(Guid stationId, StreamInfo stream)
    {
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        var station = await work.Stations.SingleOrDefaultAsync(row => row.Id == stationId) ?? throw Work.Hidden("station");
        return await work.Database.Montages.FindAsync(station.Id, KeyOf(stream)) is { } kept ? new(kept.Labels, kept.MainsHz, kept.Unit) { Reference = kept.Reference } : null;
    }
}

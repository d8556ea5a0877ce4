using System.Security.Cryptography;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Data;
using AoBci.Server.Uplink;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

/// <summary>Records a session and then orders it, so that no station ever records something that the server does not expect.</summary>
internal sealed class SessionStarter(IDbContextFactory<Database> databases, StationLinks links, SessionArchive archive)
{
    public async Task<Guid> StartAsync(SessionRequest request)
    {
        await using var database = await databases.CreateDbContextAsync();
        var participant = await database.Participants.FindAsync(request.ParticipantId) ?? throw new InputException("That participant does not exist.");
        var protocol = await database.Protocols.FindAsync(request.ProtocolId) ?? throw new InputException("That protocol does not exist.");
        var report = links.ReportOf(request.StationId) ?? throw new InputException("The station is offline. Start aobci run on its computer.");
        var eeg = report.Streams.FirstOrDefault(stream => stream.Id == request.EegStreamId) ?? throw new InputException("The station no longer sees that stream. Choose it again.");
        if (eeg.Kind == SourceKind.Simulated && !participant.Simulated)
        {
            throw new InputException($"{participant.Code} is a real participant, and a simulated signal must not enter a real record. Choose a simulated participant.");
        }

        var record = new SessionRecord
        {
            ParticipantId = participant.Id,
            StationId = request.StationId,
            ProtocolId = protocol.Id,
            Source = participant.Simulated ? SourceKind.Simulated : eeg.Kind,
        };
        var order = new SessionOrder(record.Id, protocol.Json, eeg.Id, request.Montage, participant.Side, RandomNumberGenerator.GetInt32(int.MaxValue))
        {
            MarkerStreamId = request.MarkerStreamId,
            OtherStreamIds = [.. request.OtherStreamIds],
            SimulatedParticipant = participant.Simulated,
        };
        if (!archive.Starting.TryAdd(request.StationId, record.Id))
        {
            throw new InputException("Someone else is starting a session on this station.");
        }

        try
        {
            database.Add(record);
            await database.SaveChangesAsync();

            // Without an answer the record stays, for the station may be recording; its next report settles that.
            var reply = await links.AskAsync<StationReply>(request.StationId, StationHubNames.Start, order);
            if (reply.Refusal is { } refusal)
            {
                database.Remove(record);
                await database.SaveChangesAsync();
                archive.Release(record.Id);
                throw new InputException(refusal);
            }

            return record.Id;
        }
        finally
        {
            archive.Starting.TryRemove(request.StationId, out _);
        }
    }
}

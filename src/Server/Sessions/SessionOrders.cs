using System.Security.Cryptography;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;
using AoBci.Server.Data;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

/// <summary>The record and the order of a session that is yet to start.</summary>
internal static class SessionOrders
{
    public static SessionRecord Draft(
        Participant participant,
        Station station,
        ProtocolVersion protocol,
        Guid? visitId,
        StationWiring wiring,
        DateTime now,
        Guid? sessionId = null) => new()
        {
            Id = sessionId ?? Guid.CreateVersion7(),
            ParticipantId = participant.Id,
            Participant = participant,
            StationId = station.Id,
            Station = station,
            VisitId = visitId,
            StartedAt = now,
            ProtocolId = protocol.Id,
            Protocol = protocol,
            Source = participant.Simulated ? SourceKind.Simulated : wiring.Eeg.Kind,
            DecoderKey =
                DecoderKey.Of(ProtocolJson.Parse(protocol.Json, protocol.Title), wiring.Eeg.Info, wiring.Montage),
        };

    /// <summary>It may add a counterbalancing turn, which the caller saves.</summary>
    public static async Task<SessionOrder> BuildAsync(Database database, SessionRecord record, SessionRequest request)
    {
        List<LearnedDecoder> decoders = [];
        foreach (var earlier in request.StartAfresh ? [] : await EarlierDecodersAsync(database, record))
        {
            decoders.Add(new LearnedDecoder(earlier.Name, (await database.Decoders.FindAsync(earlier.SessionId, earlier.Name))!.Bytes));
        }

        return new SessionOrder(record.Id, record.Protocol.Json, request.EegStreamId, request.Montage, record.Participant.Side, RandomNumberGenerator.GetInt32(int.MaxValue))
        {
            MarkerStreamId = request.MarkerStreamId,
            OtherStreamIds = [.. request.OtherStreamIds],
            EmgStreamId = request.EmgStreamId,
            Shift = request.Shift,
            Turn = await ParticipantHistory.TurnAsync(database, record),
            BestGold = await ParticipantHistory.BestGoldAsync(database, record),
            Decoders = decoders,
            SimulatedParticipant = record.Participant.Simulated,
        };
    }

    /// <summary>The latest of each decoder that the protocol can start from. A replay never teaches a live session, nor the reverse.</summary>
    public static async Task<List<EarlierDecoder>> EarlierDecodersAsync(Database database, SessionRecord record)
    {
        var protocol = ProtocolJson.Parse(record.Protocol.Json, record.Protocol.Title);
        var wanted = protocol.Blocks.Where(block => block.Decoder is { } name && (block.UsesSaved || !protocol.Decoding.NeedsTraining(name))).Select(block => block.Decoder).ToList();
        var saved = await database.Decoders
            .Where(row => row.Session.ParticipantId == record.ParticipantId && row.Session.DecoderKey == record.DecoderKey && row.Session.Source == record.Source && wanted.Contains(row.Name))
            .OrderByDescending(row => row.Session.StartedAt)
            .Select(row => new EarlierDecoder(row.Name, row.SessionId, row.Session.StartedAt))
            .ToListAsync();
        return [.. saved.DistinctBy(decoder => decoder.Name)];
    }
}

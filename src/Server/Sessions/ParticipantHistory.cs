using AoBci.Core.Protocols;
using AoBci.Server.Data;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

/// <summary>What earlier sessions of the same protocol, in any version, mean for a new one. Real, replayed and simulated ones are counted apart.</summary>
internal static class ParticipantHistory
{
    public static Task<int?> BestGoldAsync(Database database, SessionRecord record) =>
        Alike(database, record).Where(session => session.ParticipantId == record.ParticipantId).MaxAsync(session => session.Gold);

    /// <summary>
    /// The participant's turn in a counterbalanced protocol, so that a repeated session keeps its order of blocks.
    /// A newcomer is given the next one, which the caller saves in the same transaction.
    /// </summary>
    public static async Task<int> TurnAsync(Database database, SessionRecord record)
    {
        var protocol = record.Protocol;
        if (await KnownTurnAsync(database, record) is { } known)
        {
            return known;
        }

        var last = await database.Turns
            .Where(row => row.ProtocolKey == protocol.Key && row.Source == record.Source)
            .MaxAsync(row => (int?)row.Turn);
        var next = new CounterbalancingTurn
        {
            ProtocolKey = protocol.Key,
            Source = record.Source,
            ParticipantId = record.ParticipantId,
            Turn = last + 1 ?? 0,
        };
        database.Add(next);
        return next.Turn;
    }

    /// <returns>Null if the participant has yet to be given one.</returns>
    public static async Task<int?> KnownTurnAsync(Database database, SessionRecord record)
    {
        var protocol = record.Protocol;
        if (ProtocolJson.Parse(protocol.Json, protocol.Title).BlockOrder != BlockOrder.Counterbalanced)
        {
            return 0;
        }

        var given = await database.Turns.FindAsync(protocol.Key, record.Source, record.ParticipantId);
        return given?.Turn;
    }

    private static IQueryable<SessionRecord> Alike(Database database, SessionRecord record) =>
        database.Sessions.Where(session => session.Protocol.Key == record.Protocol.Key && session.Source == record.Source);
}

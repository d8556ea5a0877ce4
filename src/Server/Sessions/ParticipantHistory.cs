using AoBci.Server.Data;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

/// <summary>What earlier sessions of the same protocol, in any version, mean for a new one. Real, replayed and simulated ones are counted apart.</summary>
internal static class ParticipantHistory
{
    public static Task<int?> BestGoldAsync(Database database, SessionRecord record) =>
        Alike(database, record).Where(session => session.ParticipantId == record.ParticipantId).MaxAsync(session => session.Gold);

    /// <summary>How many participants began the protocol before this one did. A repeated session therefore keeps its order of blocks.</summary>
    public static async Task<int> TurnAsync(Database database, SessionRecord record)
    {
        var first = await Alike(database, record).Where(session => session.ParticipantId == record.ParticipantId).MinAsync(session => (DateTime?)session.StartedAt) ?? record.StartedAt;
        return await Alike(database, record).Where(session => session.StartedAt < first).Select(session => session.ParticipantId).Distinct().CountAsync();
    }

    private static IQueryable<SessionRecord> Alike(Database database, SessionRecord record) =>
        database.Sessions.Where(session => session.Protocol.Key == record.Protocol.Key && session.Source == record.Source);
}

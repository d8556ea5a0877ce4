using AoBci.Core.Messages;
using AoBci.Server.Data;
using AoBci.Server.Uplink;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Stations;

/// <summary>What an agent does for itself, with a code or a token and no account.</summary>
internal sealed class StationPairing(IDbContextFactory<Database> databases, StationLinks links, TimeProvider time)
{
    /// <returns>Null if the code is wrong, used or expired.</returns>
    public async Task<PairingReply?> PairAsync(string code)
    {
        var (token, hash, now) = (Secrets.Token(), Secrets.Hash(code), time.GetUtcNow().UtcDateTime);
        await using var database = await databases.CreateDbContextAsync();

        // One transaction checks and spends the code, so that it cannot be used twice.
        await using var transaction = await database.Database.BeginTransactionAsync();
        if (await database.Stations.FirstOrDefaultAsync(row => row.PairingCodeHash == hash && row.PairingExpiresAt > now) is not { } station)
        {
            return null;
        }

        (station.TokenHash, station.PairingCodeHash) = (Secrets.Hash(token), null);
        await database.SaveAuditedAsync(now, AuditWriter.Server, "Paired a station", new(station.Name));
        await transaction.CommitAsync();
        links.Cut(station.Id);
        return new PairingReply(station.Name, token);
    }

    public async Task<Station?> FindByTokenAsync(string token)
    {
        var hash = Secrets.Hash(token);
        await using var database = await databases.CreateDbContextAsync();
        return await database.Stations.FirstOrDefaultAsync(station => station.TokenHash == hash);
    }
}

using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Signals;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using AoBci.Server.Uplink;
using AoBci.Web.Stations;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Stations;

internal sealed class StationService(IDbContextFactory<Database> databases, StationLinks links, SessionArchive archive, TimeProvider time) : IStations
{
    private static readonly TimeSpan CodeLifetime = TimeSpan.FromMinutes(15);

    public async Task<IReadOnlyList<StationSummary>> ListAsync()
    {
        await using var database = await databases.CreateDbContextAsync();
        var stations = await database.Stations.AsNoTracking().OrderBy(station => station.Name).ToListAsync();
        return [.. stations.Select(station => new StationSummary(station.Id, station.Name, station.TokenHash is not null, links.ReportOf(station.Id)))];
    }

    public async Task<Guid> AddAsync(string name)
    {
        await using var database = await databases.CreateDbContextAsync();
        var station = database.Add(new Station { Name = UserText.Name(name, "a station name", longest: 60) }).Entity;
        await database.SaveUnlessTakenAsync($"There is already a station called {station.Name}. Choose another name.");
        return station.Id;
    }

    public async Task<PairingCode> NewCodeAsync(Guid stationId)
    {
        var code = Secrets.Code(groups: 2);
        var (hash, expiry) = (Secrets.Hash(code), (time.GetUtcNow() + CodeLifetime).UtcDateTime);
        await using var database = await databases.CreateDbContextAsync();
        await database.Stations.Where(station => station.Id == stationId)
            .ExecuteUpdateAsync(set => set.SetProperty(station => station.PairingCodeHash, hash).SetProperty(station => station.PairingExpiresAt, expiry));
        return new PairingCode(stationId, code, CodeLifetime);
    }

    /// <returns>Null if the code is wrong, used or expired.</returns>
    public async Task<PairingReply?> PairAsync(string code)
    {
        var token = Secrets.Token();
        var (codeHash, tokenHash, now) = (Secrets.Hash(code), Secrets.Hash(token), time.GetUtcNow().UtcDateTime);
        await using var database = await databases.CreateDbContextAsync();

        // One statement checks and spends the code, so that it cannot be used twice.
        await database.Stations.Where(station => station.PairingCodeHash == codeHash && station.PairingExpiresAt > now)
            .ExecuteUpdateAsync(set => set.SetProperty(station => station.TokenHash, tokenHash).SetProperty(station => station.PairingCodeHash, (string?)null));
        if (await FindByTokenAsync(token) is not { } paired)
        {
            return null;
        }

        links.Cut(paired.Id);
        return new PairingReply(paired.Name, token);
    }

    public async Task<Station?> FindByTokenAsync(string token)
    {
        var hash = Secrets.Hash(token);
        await using var database = await databases.CreateDbContextAsync();
        return await database.Stations.FirstOrDefaultAsync(station => station.TokenHash == hash);
    }

    public async Task RevokeAsync(Guid stationId)
    {
        await using var database = await databases.CreateDbContextAsync();
        await database.Stations.Where(station => station.Id == stationId)
            .ExecuteUpdateAsync(set => set.SetProperty(station => station.TokenHash, (string?)null).SetProperty(station => station.PairingCodeHash, (string?)null));
        links.Cut(stationId);
        await archive.ReconcileAsync(stationId, running: null, unsent: []);
    }

    public async Task<SignalReport> CheckSignalAsync(Guid stationId, string streamId, Montage montage)
    {
        try
        {
            return await links.AskAsync<SignalReport>(stationId, StationHubNames.CheckSignal, streamId, montage);
        }
        catch (InputException silence)
        {
            return new SignalReport([], silence.Message);
        }
    }
}

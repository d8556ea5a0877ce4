using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Signals;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using AoBci.Server.Uplink;
using AoBci.Web.Access;
using AoBci.Web.Stations;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Stations;

internal sealed class StationService(Guard guard, StationLinks links, SessionArchive archive) : IStations
{
    private static readonly TimeSpan CodeLifetime = TimeSpan.FromMinutes(15);

    public async Task<IReadOnlyList<StationSummary>> ListAsync()
    {
        await using var work = await guard.ReadAsync(Deed.SignIn);
        var stations = await work.Stations.AsNoTracking().Include(station => station.Site).OrderBy(station => station.Name).ToListAsync();
        var recorders = new StreamRecorders(links, await work.Database.Stations.Select(row => row.Id).ToListAsync());
        var names = stations.ToDictionary(station => station.Id, station => station.Name);
        return
        [
            .. stations.Select(station =>
            {
                var report = recorders.ReportOf(station.Id, names);
                var isPaired = station.TokenHash is not null;
                return new StationSummary(station.Id, station.Name, isPaired, report)
                {
                    SiteId = station.SiteId,
                    Site = station.Site?.Name,
                };
            }),
        ];
    }

    public async Task<Guid> AddAsync(string name)
    {
        await using var work = await guard.WriteAsync(Deed.Administer);
        var station = work.Database.Add(new Station { Name = UserText.Name(name, "a station name", longest: 60) }).Entity;
        await work.CommitAsync("Added a station", new(station.Name), taken: $"There is already a station called {station.Name}. Choose another name.");
        return station.Id;
    }

    public async Task<PairingCode> NewCodeAsync(Guid stationId)
    {
        await using var work = await guard.WriteAsync(Deed.Administer);
        var (station, code) = (await FindAsync(work, stationId), Secrets.Code(groups: 2));
        (station.PairingCodeHash, station.PairingExpiresAt) = (Secrets.Hash(code), work.Now + CodeLifetime);
        await work.CommitAsync("Issued a pairing code", new(station.Name));
        return new PairingCode(stationId, code, CodeLifetime);
    }

    public async Task RevokeAsync(Guid stationId)
    {
        await using var work = await guard.WriteAsync(Deed.Administer);
        var station = await FindAsync(work, stationId);
        (station.TokenHash, station.PairingCodeHash) = (null, null);
        await work.CommitAsync("Revoked a station", new(station.Name));
        links.Cut(stationId);
        await archive.ReconcileAsync(stationId, running: null, unsent: []);
    }

    public async Task<SignalReport> CheckSignalAsync(Guid stationId, string streamId, Montage montage)
    {
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        try
        {
            return await links.AskAsync<SignalReport>((await FindAsync(work, stationId)).Id, StationHubNames.CheckSignal, streamId, montage);
        }
        catch (InputException silence)
        {
            return new SignalReport([], silence.Message);
        }
    }

    private static async Task<Station> FindAsync(Work work, Guid id) => await work.Stations.SingleOrDefaultAsync(station => station.Id == id) ?? throw Work.Hidden("station");
}

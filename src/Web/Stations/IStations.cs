using AoBci.Core.Signals;

namespace AoBci.Web.Stations;

public interface IStations
{
    Task<IReadOnlyList<StationSummary>> ListAsync();

    /// <exception cref="Core.InputException">The name is empty, too long or taken.</exception>
    Task<Guid> AddAsync(string name);

    /// <summary>Replaces any earlier code. The station's present token works until the code is used.</summary>
    Task<PairingCode> NewCodeAsync(Guid stationId);

    /// <summary>Withdraws the station's token and cuts its connection.</summary>
    Task RevokeAsync(Guid stationId);

    Task<SignalReport> CheckSignalAsync(Guid stationId, string streamId, Montage montage);
}

using AoBci.Core.Messages;

namespace AoBci.Web.Stations;

/// <param name="Report">Null while the station is offline.</param>
public sealed record StationSummary(Guid Id, string Name, bool Paired, StationReport? Report)
{
    public bool IsFree => Report is { SessionId: null };
}

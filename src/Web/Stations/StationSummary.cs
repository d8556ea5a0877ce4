using AoBci.Core.Messages;

namespace AoBci.Web.Stations;

/// <param name="Report">Null while the station is offline.</param>
public sealed record StationSummary(Guid Id, string Name, bool Paired, StationReport? Report)
{
    /// <summary>With <see cref="Site"/>, null for one that every site may use.</summary>
    public Guid? SiteId { get; init; }

    public string? Site { get; init; }

    public bool IsFree => Report is { SessionId: null };
}

namespace AoBci.Web.Studies;

/// <summary>One study at one site. A participant belongs to one.</summary>
internal sealed record CentreSummary(Guid Id, Guid SiteId, string Site);

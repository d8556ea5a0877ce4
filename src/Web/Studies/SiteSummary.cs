namespace AoBci.Web.Studies;

/// <param name="TimeZone">As the server's system names it, such as Europe/London.</param>
internal sealed record SiteSummary(Guid Id, int Version, string Name, string TimeZone);

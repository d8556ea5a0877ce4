namespace AoBci.Web.Design;

/// <summary>Times are stored in UTC, and days are those of the site.</summary>
internal static class SiteClock
{
    /// <param name="zone">Null, or a zone that this server does not know, counts as UTC.</param>
    public static TimeZoneInfo Zone(string? zone) => zone is not null && TimeZoneInfo.TryFindSystemTimeZoneById(zone, out var found) ? found : TimeZoneInfo.Utc;

    public static DateOnly DayOf(DateTime utc, string? zone) => DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeFromUtc(utc, Zone(zone)));

    /// <summary>By the offset at noon, since a change of the clocks can skip midnight.</summary>
    public static DateTime StartOf(DateOnly day, string? zone) => DateTime.SpecifyKind(day.ToDateTime(TimeOnly.MinValue) - Zone(zone).GetUtcOffset(day.ToDateTime(new(12, 0))), DateTimeKind.Utc);

    public static string Words(DateTime utc, string? zone) => $"{TimeZoneInfo.ConvertTimeFromUtc(utc, Zone(zone)):d MMM yyyy, HH:mm}{(Zone(zone) == TimeZoneInfo.Utc ? " UTC" : "")}";
}

namespace AoBci.Web.Design;

/// <summary>Numbers, days and choices as people read them.</summary>
internal static class Words
{
    private const string NotRecorded = "Not recorded";

    public static string Percent(double fraction) => $"{100 * fraction:0}%";

    public static string Clock(double seconds)
    {
        var whole = (long)Math.Max(0, Math.Round(seconds));
        return whole >= 3600 ? $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}" : $"{whole / 60}:{whole % 60:00}";
    }

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Day(DateOnly day) => $"{day:d MMM yyyy}";

    public static string Day(DateOnly? day) => day is { } known ? Day(known) : NotRecorded;

    /// <summary>"NeedsConsent" as "Needs consent".</summary>
    public static string Of(Enum? value) => value is null ? NotRecorded : string.Concat($"{value}".Select((letter, index) => index > 0 && char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));

    /// <summary>A coordinate, short enough for a drawing that is sent every second.</summary>
    public static string Svg(double value) => $"{value:0.#}";
}

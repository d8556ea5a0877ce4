namespace AoBci.Web.Design;

/// <summary>Numbers as people read them.</summary>
internal static class Words
{
    public static string Percent(double fraction) => $"{100 * fraction:0}%";

    public static string Clock(double seconds)
    {
        var whole = (long)Math.Max(0, Math.Round(seconds));
        return whole >= 3600 ? $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}" : $"{whole / 60}:{whole % 60:00}";
    }

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A coordinate, short enough for a drawing that is sent every second.</summary>
    public static string Svg(double value) => $"{value:0.#}";
}

using System.Globalization;

namespace AoBci.Core.Recordings.Text;

internal static class TextNumber
{
    /// <summary>A finite number with a decimal point or a decimal comma and no digit grouping; null for anything else.</summary>
    public static double? Parse(string text) =>
        double.TryParse(text.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>A whole number from <paramref name="least"/> to <paramref name="most"/>; null for anything else.</summary>
    public static long? ParseWhole(string text, long least, long most) =>
        Parse(text) is { } value && double.IsInteger(value) && value >= least && value <= most ? (long)value : null;
}

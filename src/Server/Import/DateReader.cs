using System.Globalization;
using System.Text.RegularExpressions;
using AoBci.Core;

namespace AoBci.Server.Import;

/// <summary>Dates as people spell them. One that can be read two ways is read only as the user has said.</summary>
/// <param name="dayFirst">Null until they have been asked.</param>
internal sealed partial class DateReader(bool? dayFirst)
{
    private static readonly string[] NamedMonths = [.. from month in (string[])["MMM", "MMMM"] from order in (string[])[$"d {month} yyyy", $"{month} d yyyy", $"yyyy {month} d"] select order];

    /// <summary>The first that could be read two ways.</summary>
    public string? Ambiguous { get; private set; }

    /// <exception cref="InputException">It is no date, or it is ambiguous and nobody has said how to read it.</exception>
    public DateOnly Read(string text)
    {
        var parts = Part().Matches(TimeOfDay().Replace(text, "")).Select(part => part.Groups["part"].Value is var word && word.Equals("Sept", StringComparison.OrdinalIgnoreCase) ? "Sep" : word).ToList();
        parts = parts.Count == 4 && Enum.GetNames<DayOfWeek>().Any(day => day.StartsWith(parts[0], StringComparison.OrdinalIgnoreCase)) ? parts[1..] : parts;
        var date = parts switch
        {
            [{ Length: 8 } packed] => Exact(packed, "yyyyMMdd"),
            [_, _, _] when parts.Exists(part => char.IsLetter(part[0])) => Exact(string.Join(' ', parts), NamedMonths),
            [{ Length: 4 }, _, _] => Exact(string.Join(' ', parts), "yyyy M d"),
            [_, _, { Length: 4 }] => Either(text, Exact(string.Join(' ', parts), "d M yyyy"), Exact(string.Join(' ', parts), "M d yyyy")),
            _ => null,
        };
        return date ?? throw new InputException($"“{text}” is not a date with its year in full. Write it as 2026-03-24.");
    }

    private static DateOnly? Exact(string text, params string[] formats) => DateOnly.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    [GeneratedRegex(@"[T ]\s*\d{1,2}:\d\d.*$")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"(?<part>[0-9]+)(?:st|nd|rd|th)?|(?<part>[A-Za-z]+)")]
    private static partial Regex Part();

    private DateOnly? Either(string text, DateOnly? byDay, DateOnly? byMonth)
    {
        if (byDay is null || byMonth is null || byDay == byMonth)
        {
            // One that contradicts the answer is a slip, or shows that the answer is wrong.
            return dayFirst is null ? byDay ?? byMonth
                : (dayFirst.Value ? byDay : byMonth) ?? ((byDay ?? byMonth) is null ? null : throw new InputException($"“{text}” cannot have its {(dayFirst.Value ? "day" : "month")} first, as you said that the dates do."));
        }

        Ambiguous ??= text;
        return dayFirst is { } first ? (first ? byDay : byMonth) : throw new InputException($"“{text}” can be read two ways.");
    }
}

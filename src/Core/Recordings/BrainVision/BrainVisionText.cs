using AoBci.Core.Recordings.Text;

namespace AoBci.Core.Recordings.BrainVision;

/// <summary>A BrainVision header or marker file: a signature line, then <c>key=value</c> lines in sections.</summary>
internal sealed class BrainVisionText
{
    public const string Common = "Common Infos";

    private const int MaxMegabytes = 64;

    private readonly ILookup<string, (string Key, string Value)> _sections;

    private BrainVisionText(string text) =>
        _sections = Entries(text).ToLookup(entry => entry.Section, entry => (entry.Key, entry.Value), StringComparer.OrdinalIgnoreCase);

    /// <summary>Null where the key is absent or empty.</summary>
    public string? this[string section, string key] =>
        _sections[section].FirstOrDefault(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value is { Length: > 0 } value ? value : null;

    public static BrainVisionText Read(string path) => new(TextDecoding.File(InputFile.Whole(path, MaxMegabytes)));

    /// <param name="kind">"Header" or "Marker".</param>
    public static bool Begins(byte[] head, string kind)
    {
        var firstLine = TextDecoding.File(head).TrimStart().Split('\n', '\r')[0].Replace(" ", "", StringComparison.Ordinal);
        return firstLine.StartsWith("BrainVision", StringComparison.OrdinalIgnoreCase) && firstLine.Contains($"{kind}File", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The entries such as <c>Ch1=</c> or <c>Mk1=</c>, split at commas. A comma inside a field is stored as <c>\1</c>.</summary>
    public IEnumerable<(int Number, TextRow Fields)> Numbered(string section, string prefix)
    {
        foreach (var (key, value) in _sections[section])
        {
            if (key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) && int.TryParse(key.AsSpan(prefix.Length), out var number))
            {
                yield return (number, new TextRow(number, [.. value.Split(',').Select(field => field.Replace(@"\1", ",", StringComparison.Ordinal).Trim())]));
            }
        }
    }

    private static IEnumerable<(string Section, string Key, string Value)> Entries(string text)
    {
        var section = "";
        foreach (var line in text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            if (line is ['[', .. var name, ']'])
            {
                section = name.Trim();
            }
            else if (line[0] != ';' && line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                yield return (section, key, value);
            }
        }
    }
}

using AoBci.Core.Decoding.Visual;
using AoBci.Core.Recordings.Text;

namespace AoBci.Core.Recordings;

/// <summary>
/// Reads <c>targets.csv</c>: <c>marker,frequency_hz,phase_deg</c>. Several frequencies of one target are separated by spaces,
/// and the phase may be empty.
/// </summary>
public static class TargetList
{
    private const int MaxMegabytes = 4;
    private const string Marker = "marker";
    private const string Frequency = "frequency";
    private const string Phase = "phase";

    /// <exception cref="InputException">The file is missing, or is not a list of targets.</exception>
    public static IReadOnlyList<VisualTarget> Read(string path) => InputFile.Named(path, () => Parse(InputFile.Whole(path, MaxMegabytes), path));

    /// <param name="fileName">What messages call the content.</param>
    /// <exception cref="InputException">The content is not a list of targets.</exception>
    public static IReadOnlyList<VisualTarget> Parse(byte[] content, string fileName) => InputFile.Named(fileName, () => Targets(content));

    private static List<VisualTarget> Targets(byte[] content)
    {
        var table = TextTable.Find(content, row => row.Cells.Any(cell => Names(cell, Marker, "")) && row.Cells.Any(cell => Names(cell, Frequency, "hz")))
            ?? throw new InputException("No row names the columns. Save it as CSV, starting with the line marker,frequency_hz,phase_deg.");
        var (marker, frequency, phase) = (Column(table.Header, Marker, ""), Column(table.Header, Frequency, "hz"), Column(table.Header, Phase, "deg"));
        if (phase < 0 && table.Header.Cells.FirstOrDefault(cell => cell.StartsWith(Phase, StringComparison.OrdinalIgnoreCase)) is { } heading)
        {
            throw new InputException($"The column {heading} is not understood. Give phases in degrees, under the heading phase_deg.");
        }

        var targets = new List<VisualTarget>();
        var markers = new HashSet<string>();
        foreach (var row in table.Rows)
        {
            if (row.Cells.Skip(table.Header.Cells.Count).Any(cell => cell.Length > 0))
            {
                throw Fault(row, "has more cells than there are columns. Write decimals with a point, and put spaces between frequencies.");
            }

            if (row[marker].Length == 0 || !markers.Add(row[marker]))
            {
                throw Fault(row, $"{(row[marker].Length == 0 ? "has no marker" : $"repeats the marker {row[marker]}")}. Give each target a marker of its own.");
            }

            targets.Add(new VisualTarget(row[marker], FrequenciesHz(row, row[frequency]), PhaseDegrees(row, row[phase])));
        }

        return targets.Count > 0 ? targets : throw new InputException("It lists no targets. Add a row for each, such as 13Hz,13,0.");
    }

    private static double[] FrequenciesHz(TextRow row, string cell)
    {
        var words = cell.Replace("Hz", " ", StringComparison.OrdinalIgnoreCase).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        double[] frequencies = [.. words.Select(word => TextNumber.Parse(word) ?? 0)];
        return frequencies.Length > 0 && frequencies.All(frequency => frequency > 0)
            ? frequencies
            : throw Fault(row, $"has \"{cell}\" for a frequency. Give positive numbers in hertz, separated by spaces, or remove the row.");
    }

    private static double? PhaseDegrees(TextRow row, string cell) => cell.ToUpperInvariant() is "" or "NA" or "N/A" or "NAN" or "NULL" or "-"
        ? null
        : TextNumber.Parse(cell.TrimEnd('°')) ?? throw Fault(row, $"has \"{cell}\" for a phase. Give a number of degrees, or leave it empty.");

    private static int Column(TextRow header, string name, string unit) =>
        Enumerable.Range(0, header.Cells.Count).Where(column => Names(header[column], name, unit)).ToList() switch
        {
            [] => -1,
            [var column] => column,
            _ => throw Fault(header, $"has several {name} columns. Keep one."),
        };

    private static bool Names(string heading, string name, string unit)
    {
        var letters = string.Concat(heading.Where(char.IsLetter)).ToLowerInvariant();
        return letters == name || letters == name + unit;
    }

    private static InputException Fault(TextRow row, string text) => new($"Line {row.Line} {text}");
}

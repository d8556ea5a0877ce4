using System.Text.RegularExpressions;

namespace AoBci.Core.Recordings.Tables;

/// <summary>Tells a table's columns apart, by their headings or by the habits of the program that wrote it.</summary>
internal static partial class DeviceColumns
{
    private const double UnicornRateHz = 250;
    private const double MuseRateHz = 256;

    /// <param name="firstRow">NaN where a cell is no number.</param>
    /// <returns>With the rate, that the device is built for.</returns>
    public static (string Format, List<TableColumn> Columns, double? RateHz) Of(TableLayout layout, IReadOnlyList<double> firstRow)
    {
        if (layout.Preamble.Contains("OpenBCI", StringComparison.OrdinalIgnoreCase) && (layout.Headings.Count == 0 || layout.Headings.Any(heading => heading.StartsWith("EXG", StringComparison.Ordinal))))
        {
            return ("OpenBCI", OpenBci(layout), null);
        }

        if (layout.Headings.Count > 0)
        {
            List<TableColumn> columns = [.. Enumerable.Range(0, layout.Width).Select(column => TableColumn.Headed(layout.Headings.ElementAtOrDefault(column) ?? ""))];
            var labels = columns.Select(column => column.Label.Replace(" ", "")).ToHashSet(StringComparer.OrdinalIgnoreCase);
            return labels.Contains("ValidationIndicator") ? ("Unicorn", columns, UnicornRateHz)
                : labels.Where(label => Signals.Electrodes.Position(label) is not null).ToHashSet(labels.Comparer).SetEquals(["TP9", "AF7", "AF8", "TP10"]) ? ("Muse", columns, MuseRateHz)
                : ("Table", columns, null);
        }

        // BrainFlow ends each row with Unix time and a marker.
        return firstRow is [_, _, .., > 1e9 and < 1e10, _] ? ("BrainFlow", BrainFlow(layout.Width), null) : ("Table", [.. Enumerable.Range(0, layout.Width).Select(_ => TableColumn.Headed(""))], null);
    }

    private static List<TableColumn> OpenBci(TableLayout layout)
    {
        var channels = ChannelCount().Match(layout.Preamble) is { Success: true } stated ? int.Parse(stated.Groups[1].Value, null) : 8;
        return [.. Enumerable.Range(0, layout.Width).Select(column => (column, layout.Headings.ElementAtOrDefault(column)) switch
        {
            (0, _) => new TableColumn("", null, ColumnRole.Counter),
            (_, { } heading) when heading.StartsWith("EXG", StringComparison.Ordinal) => new(heading, "uV", ColumnRole.Signal),
            (_, null) when column <= channels => new($"EXG Channel {column - 1}", "uV", ColumnRole.Signal),
            (_, "Timestamp" or "Marker Channel" or "Marker") => TableColumn.Headed(layout.Headings[column]),
            (_, { } heading) when heading.StartsWith("Analog", StringComparison.Ordinal) || heading.StartsWith("Digital", StringComparison.Ordinal) => new(heading, "", ColumnRole.Spare),
            _ => new("", null, ColumnRole.Ignored),
        })];
    }

    private static List<TableColumn> BrainFlow(int width)
    {
        // The file does not name its board, but these have widths of their own: Muse, Ganglion, Unicorn, Cyton and Daisy.
        var (counter, first, count) = width switch { 8 => (0, 1, 4), 15 => (0, 1, 4), 19 => (15, 0, 8), 24 => (0, 1, 8), 32 => (0, 1, 16), _ => (0, 1, width - 3) };
        return [.. Enumerable.Range(0, width).Select(column => column >= first && column < first + count
            ? new TableColumn($"EXG Channel {column - first}", "uV", ColumnRole.Signal)
            : new("", null, column == counter && width > 8 ? ColumnRole.Counter : column == width - 2 ? ColumnRole.Time : column == width - 1 ? ColumnRole.Marker : ColumnRole.Ignored))];
    }

    [GeneratedRegex(@"Number of channels\s*=\s*([0-9]{1,3})")]
    private static partial Regex ChannelCount();
}

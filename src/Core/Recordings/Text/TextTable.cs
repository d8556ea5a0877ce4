using CsvHelper;

namespace AoBci.Core.Recordings.Text;

/// <summary>A small delimited table as people save it: any usual encoding and separator, with titles, comments and empty rows.</summary>
internal sealed record TextTable(TextRow Header, IReadOnlyList<TextRow> Rows)
{
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>The table under the first row that <paramref name="isHeader"/> accepts, which also settles the separator; null if there is none.</summary>
    public static TextTable? Find(byte[] content, Func<TextRow, bool> isHeader)
    {
        foreach (var reading in Readings(content))
        {
            var rows = reading.SkipWhile(row => !isHeader(row)).ToList();
            if (rows is [var header, .. var below])
            {
                return new TextTable(header, [.. below.Where(row => !row[0].StartsWith('#') && !row.Cells.SequenceEqual(header.Cells))]);
            }
        }

        return null;
    }

    /// <summary>All the rows, as each separator in turn would split them.</summary>
    public static IEnumerable<List<TextRow>> Readings(byte[] content)
    {
        var text = TextDecoding.File(content).TrimEnd('\x1A', '\0');
        return Separators.Select(separator => Split(text, separator).ToList());
    }

    private static IEnumerable<TextRow> Split(string text, char separator)
    {
        using var reader = CsvReader.FromText(text, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MalformedData = CsvMalformedDataHandling.Recover,
        });
        while (reader.Read())
        {
            string[] cells = [.. reader.Current.ToArray().Select(cell => cell.Trim().Trim('\uFEFF', '\u200B'))];
            if (cells.Any(cell => cell.Length > 0))
            {
                yield return new TextRow((int)reader.LineNumber, cells);
            }
        }
    }
}

using System.IO.Compression;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace AoBci.Server.Export;

/// <summary>The kinds of file that BIDS is made of.</summary>
internal static class BidsFiles
{
    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void AddText(this ZipArchive zip, string path, string text)
    {
        using var file = new StreamWriter(zip.CreateEntry(path).Open());
        file.Write(text);
    }

    public static void AddJson(this ZipArchive zip, string path, object content) => zip.AddText(path, JsonSerializer.Serialize(content, Readable));

    /// <summary>A table, and a sidecar that describes those of its columns which have a meaning.</summary>
    public static void AddTable<TRow>(this ZipArchive zip, string stem, IEnumerable<TRow> rows, params (string Name, string? Meaning, Func<TRow, object?> Cell)[] columns)
    {
        var lines = rows.Select(row => columns.Select(column => Cell(column.Cell(row)))).Prepend(columns.Select(column => column.Name));
        zip.AddText($"{stem}.tsv", string.Concat(lines.Select(cells => $"{string.Join('\t', cells)}\n")));
        if (columns.Any(column => column.Meaning is not null))
        {
            zip.AddJson($"{stem}.json", columns.Where(column => column.Meaning is not null).ToDictionary(column => column.Name, column => new { Description = column.Meaning }));
        }
    }

    /// <summary>On one line, and never such that a spreadsheet would run it.</summary>
    public static string Cell(object? value) => string.Concat($"{value}".Select(letter => char.IsControl(letter) ? ' ' : letter == '"' ? '\'' : letter)).Trim() switch
    {
        "" => "n/a",
        ['=' or '+' or '-' or '@', ..] text when !double.TryParse(text, out _) => $"'{text}",
        var text => text,
    };
}

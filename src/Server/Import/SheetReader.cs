using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using AoBci.Core;
using AoBci.Core.Recordings.Text;
using ExcelDataReader;

namespace AoBci.Server.Import;

/// <summary>Finds the table in a workbook or a text file, by its content.</summary>
internal static class SheetReader
{
    public const int MostRows = 20_000;

    private const int MostColumns = 200;
    private const long MostUnpackedBytes = 200 << 20;

    static SheetReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool NeedsCodePage(byte[] content) => !IsWorkbook(content) && content is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [_, 0, ..] or [0, ..]) && !Utf8.IsValid(content);

    /// <returns>Null if no row is a header.</returns>
    /// <exception cref="InputException">It is a workbook that cannot be opened.</exception>
    public static TextTable? Find(byte[] content, int codePage, Func<TextRow, bool> isHeader) => IsWorkbook(content)
        ? Sheets(content).Select(rows => rows.SkipWhile(row => !isHeader(row)).ToList() is [var header, .. var below] ? new TextTable(header, below) : null).FirstOrDefault(table => table is not null)
        : TextTable.Find(NeedsCodePage(content) ? Encoding.Convert(Encoding.GetEncoding(codePage), Encoding.UTF8, content) : content, isHeader);

    private static bool IsWorkbook(byte[] content) => content is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static List<List<TextRow>> Sheets(byte[] content)
    {
        try
        {
            using var zip = content[0] == 0x50 ? new ZipArchive(new MemoryStream(content)) : null;
            if (zip?.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
            {
                throw new InvalidDataException();
            }

            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(content));
            List<List<TextRow>> sheets = [];
            do
            {
                sheets.Add([]);
                for (var line = 1; sheets[^1].Count <= 2 * MostRows && reader.Read(); line++)
                {
                    string[] cells = [.. Enumerable.Range(0, Math.Min(reader.FieldCount, MostColumns)).Select(column => Text(reader.GetValue(column)))];
                    sheets[^1].AddRange(cells.Any(cell => cell.Length > 0) ? [new TextRow(line, cells)] : []);
                }
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // A damaged workbook fails in whatever way its zip, XML or records happen to.
            throw new InputException("This workbook is damaged, too large, or has a password. Save it again as .xlsx or CSV, without one.", fault);
        }
    }

    // A workbook's date is exact, so it must not come out in a spelling that can be read two ways.
    private static string Text(object? cell) => cell is DateTime date ? $"{date:yyyy-MM-dd}" : $"{cell}".Trim();
}

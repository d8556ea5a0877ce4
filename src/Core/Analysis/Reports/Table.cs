namespace AoBci.Core.Analysis.Reports;

/// <summary>Cells of plain text, ready to show. Units are in the headings.</summary>
/// <param name="Id">Unique within its report, and safe as a file's name.</param>
internal sealed record Table(string Id, string Title, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    /// <summary>A number's cell, which is empty where there is no value.</summary>
    public static string Cell(double? value, int decimals) => value is { } number && double.IsFinite(number) ? (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", null) : "";

    public static string PCell(double? p) => p < 0.001 ? "< 0.001" : Cell(p, 3);

    /// <summary>Whether a column holds numbers, and so is set flush right.</summary>
    public bool IsNumeric(int column) => Rows.All(row => row[column].Replace(" to ", "", StringComparison.Ordinal).All(letter => char.IsAsciiDigit(letter) || "-.<% ()".Contains(letter)));
}

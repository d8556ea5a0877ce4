using System.Globalization;
using System.Text;
using AoBci.Core.Analysis.Reports;

namespace AoBci.Reports;

/// <summary>CSV that a spreadsheet opens as it is meant: UTF-8 with a byte-order mark, and no text that could run as a formula.</summary>
internal static class TableCsv
{
    /// <param name="stamp">See <see cref="Origin.Stamp"/>. It fills a last column, so that it survives the copying of any row.</param>
    public static byte[] Of(Table table, string? stamp = null)
    {
        var rows = table.Rows.Select(row => stamp is null ? row : [.. row, stamp]).Prepend(stamp is null ? table.Headings : [.. table.Headings, "Source"]);
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => $"{string.Join(',', row.Select(Field))}\r\n")))];
    }

    /// <summary>The report's own tables, then its measures in full precision, its curves and its record of trials.</summary>
    public static IEnumerable<Table> TablesOf(Report report) =>
    [
        .. report.Sections.SelectMany(section => section.Tables),
        new("measures", "Every measure", ["Id", "Measure", "Condition", "Value", "Unit", "95% low", "95% high", "Count"], [.. report.Measures.Select(measure =>
            new[] { measure.Id, measure.Name, measure.Condition ?? "", $"{measure.Value}", measure.Unit, $"{measure.Low}", $"{measure.High}", $"{measure.Count}" })]),
        new("curves", "Every average curve", ["Id", "Condition", "X", "Y"], [.. report.Curves.SelectMany(curve =>
            curve.X.Zip(curve.Y, (x, y) => new[] { curve.Id, curve.Condition ?? "", $"{x:G5}", float.IsFinite(y) ? $"{y:G5}" : "" }))]),
        new("trials", "Every trial", ["Trial", "Condition", "Target", "Onset (s)", "Kept", "Fault"], [.. report.Review.Trials.Select(trial =>
            new[] { $"{trial.Number}", trial.Condition, trial.Target, Table.Cell(trial.OnsetSeconds, 3), trial.Kept ? "yes" : "no", trial.Fault ?? "" })]),
    ];

    private static string Field(string cell)
    {
        var isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value);
        var safe = !isNumber && cell.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{cell}" : cell;
        return !safe.Any("\",;\t\r\n".Contains) ? safe : $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}

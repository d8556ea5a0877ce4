using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using AoBci.Core.Analysis.Reports;

namespace AoBci.Reports;

/// <summary>CSV that a spreadsheet opens as it is meant: UTF-8 with a byte-order mark, and no text that could run as a formula.</summary>
internal static partial class TableCsv
{
    /// <param name="stamp">See <see cref="Origin.Stamp"/>. It fills a last column, so that it survives the copying of any row.</param>
    public static byte[] Of(Table table, string? stamp = null)
    {
        // A value with its interval becomes three numbers, which a spreadsheet can work with.
        bool[] split = [.. table.Headings.Select((_, column) => table.IsNumeric(column) && table.Rows.Any(row => WithInterval().IsMatch(row[column])))];
        IEnumerable<string> Numbers(string cell) => WithInterval().Match(cell) is { Success: true } match ? match.Groups.Values.Skip(1).Select(group => group.Value) : [cell, "", ""];
        var headings = table.Headings.Select((heading, column) => split[column] ? heading.Replace(" (95% interval)", "", StringComparison.Ordinal) : heading)
            .SelectMany((heading, column) => split[column] ? [heading, $"{heading}: 95% low", $"{heading}: 95% high"] : new[] { heading });
        var rows = table.Rows.Select(row => row.SelectMany((cell, column) => split[column] ? Numbers(cell) : [cell]).Append(stamp)).Prepend(headings.Append(stamp is null ? null : "Source"));
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => $"{string.Join(',', row.OfType<string>().Select(Field))}\r\n")))];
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

    [GeneratedRegex(@"^(\S+) \((\S+) to (\S+)\)$")]
    private static partial Regex WithInterval();

    private static string Field(string cell)
    {
        var isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value);
        var safe = !isNumber && cell.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{cell}" : cell;
        return !safe.Any("\",;\t\r\n".Contains) ? safe : $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}

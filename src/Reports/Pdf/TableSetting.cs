using AoBci.Core.Analysis.Reports;
using AoBci.Reports.Drawing;

namespace AoBci.Reports.Pdf;

internal static class TableSetting
{
    private const double Size = 7.5;
    private const double Gutter = 10;
    private const double Padding = 2.5;

    /// <summary>Sets a table across the page, with its headings again on each new page.</summary>
    public static void Add(this Pages pages, Table table)
    {
        var widths = Widths(pages, table);
        bool[] numeric = [.. widths.Select((_, column) => column > 0 && table.IsNumeric(column))];
        List<string>[] Wrapped(IReadOnlyList<string> row) =>
            [.. row.Select((cell, column) => pages.Wrap(numeric[column] && row != table.Headings ? cell.Replace('-', '−') : cell, Size, widths[column] - Gutter + 0.1))];
        static double HeightOf(List<string>[] cells) => (cells.Max(lines => lines.Count) * Size * Pages.LineSpacing) + (2 * Padding);
        void Set(List<string>[] cells, Colour colour, Colour rule)
        {
            foreach (var (column, lines) in cells.Index())
            {
                var x = Pages.Left + widths[..column].Sum() + (numeric[column] ? widths[column] - Gutter : 0);
                pages.Write(lines, x, pages.Y + Padding, Size, colour, anchor: numeric[column] ? 1 : 0);
            }

            pages.Y += HeightOf(cells);
            pages.Fill(rule, new(Pages.Left, pages.Y - 0.25, Pages.Left + Pages.Width, pages.Y + 0.25));
        }

        var (headings, rows) = (Wrapped(table.Headings), table.Rows.Select(Wrapped).ToList());
        pages.Need(16 + HeightOf(headings) + rows.Take(rows.Count <= 8 ? 8 : 4).Sum(HeightOf));
        pages.Paragraph(table.Title, 8.5, Colour.Ink, after: 1);
        Set(headings, Colour.Quiet, Colour.Quiet);
        foreach (var row in rows)
        {
            if (pages.Need(HeightOf(row)))
            {
                Set(headings, Colour.Quiet, Colour.Quiet);
            }

            Set(row, Colour.Ink, Colour.Line);
        }

        pages.Y += 14;
    }

    /// <summary>Each column gets what its cells need, and the widest give way when the page has less.</summary>
    private static double[] Widths(Pages pages, Table table)
    {
        double[] needs = [.. table.Headings.Select((heading, column) => Gutter
            + table.Rows.Select(row => row[column].Replace('-', '−')).Concat(heading.Split(' ')).Max(text => pages.WidthOf(text, Size)))];
        var cap = Pages.Width;
        while (needs.Sum(need => Math.Min(need, cap)) > Pages.Width)
        {
            cap *= 0.98;
        }

        var spare = (Pages.Width - needs.Sum(need => Math.Min(need, cap))) / needs.Length;
        return Array.ConvertAll(needs, need => Math.Min(need, cap) + spare);
    }
}

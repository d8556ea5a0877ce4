using AoBci.Core.Analysis.Reports;
using AoBci.Reports.Drawing;

namespace AoBci.Reports.Pdf;

internal static class ReportPdf
{
    private const double NoteSize = 8.5;
    private const double CaptionSize = 7;
    private const double CardGap = 8;
    private static readonly Colour Accent = new(0x0A6E68), Paper = new(0xF5F4EF);

    /// <param name="subject">A line under the title, such as the participant's code. The report itself names nobody.</param>
    public static byte[] Of(Report report, string? subject = null)
    {
        var origin = report.Origin;
        using var pages = new Pages(origin.Stamp is null ? origin.Title : $"{origin.Title} ({origin.Stamp})");
        AddOpening(pages, report, subject);
        foreach (var section in report.Sections)
        {
            AddSection(pages, section);
        }

        return pages.Finish((number, count) =>
        {
            pages.Write([$"AoBciWeb {report.SoftwareVersion.Split('+')[0]} · Research software, not a certified medical device"], Pages.Left, pages.Y, CaptionSize, Colour.Quiet);
            pages.Write(origin.Stamp is null ? [] : [origin.Stamp.ToUpperInvariant()], Pages.Left + Pages.Width - 60, pages.Y, CaptionSize, Colour.Simulated, anchor: 1, bold: true);
            pages.Write([$"Page {number} of {count}"], Pages.Left + Pages.Width, pages.Y, CaptionSize, Colour.Quiet, anchor: 1);
        });
    }

    private static void AddOpening(Pages pages, Report report, string? subject)
    {
        var origin = report.Origin;
        pages.Paragraph(origin.Kind?.ToUpperInvariant() ?? (origin.SessionId is null ? "RECORDING REPORT" : "SESSION REPORT"), 8, Accent, after: 0, bold: true);
        pages.Paragraph(origin.Title, 20, Colour.Ink, after: 0, bold: true);
        string?[] facts =
        [
            subject,
            origin.StartedAt?.ToString("d MMMM yyyy, HH:mm 'UTC'zzz", null),
            origin.Kind is not null ? null : origin.DurationSeconds < 120 ? $"{origin.DurationSeconds:0} s" : $"{origin.DurationSeconds / 60:0} min",
            origin.SessionId is { } id ? $"Session {id}" : null,
        ];
        pages.Paragraph(string.Join("  ·  ", facts.OfType<string>()), NoteSize, Colour.Quiet, after: 12);
        if (origin.Stamp is { } stamp)
        {
            pages.Fill(Colour.Simulated with { Opacity = 0.12 }, new(Pages.Left, pages.Y, Pages.Left + Pages.Width, pages.Y + 20));
            pages.Write([$"{stamp}: this is not a measurement of a participant."], Pages.Left + 10, pages.Y + 3.5, 9, Colour.Simulated, bold: true);
            pages.Y += 20 + CardGap;
        }

        foreach (var row in report.Headlines.Chunk(4))
        {
            AddCards(pages, row);
        }

        pages.Y += 6;
        foreach (var sentence in report.Summary)
        {
            pages.Paragraph(sentence, 10, Colour.Ink, after: 5);
        }

        if (report.Missing.Count > 0)
        {
            pages.Y += 8;
            pages.Add(new Table("missing", "What this report lacks", ["Part", "Why"], [.. report.Missing.Select(omission => new[] { omission.What, omission.Why })]));
        }
    }

    private static void AddCards(Pages pages, Headline[] headlines)
    {
        var width = ((Pages.Width + CardGap) / Math.Max(3, headlines.Length)) - CardGap;
        var details = Array.ConvertAll(headlines, headline => pages.Wrap(headline.Detail, CaptionSize, width - 18));
        var height = 66 + (details.Max(lines => lines.Count) * CaptionSize * Pages.LineSpacing);
        foreach (var (index, headline) in headlines.Index())
        {
            var card = new Box(Pages.Left + (index * (width + CardGap)), pages.Y, Pages.Left + (index * (width + CardGap)) + width, pages.Y + height);
            var tone = headline.Outlook switch { Outlook.Good => new(0x1A6E39), Outlook.Warning => new(0x855200), Outlook.Bad => new(0xB02A25), _ => Colour.Quiet };
            pages.Fill(Paper, card);
            pages.Fill(tone, card with { Bottom = card.Top + 2.5 });
            pages.Write([headline.Label], card.Left + 10, card.Top + 9, 8, Colour.Quiet);
            pages.Write([headline.Value], card.Left + 10, card.Top + 20, 17, Colour.Ink, bold: true);
            pages.Write([headline.Verdict], card.Left + 10, card.Top + 45, 8, tone, bold: true);
            pages.Write(details[index], card.Left + 10, card.Top + 58, CaptionSize, Colour.Quiet);
        }

        pages.Y += height + CardGap;
    }

    private static void AddSection(Pages pages, Section section)
    {
        pages.Y += 12;
        pages.Need(30 + section.Notes.Sum(note => 4 + (pages.Wrap(note, NoteSize, Pages.Width).Count * NoteSize * Pages.LineSpacing))
            + (section.Figures.Count > 0 ? 190 : section.Tables.Count > 0 ? 90 : 0));
        pages.Paragraph(section.Title, 13, Accent, after: 4, bold: true);
        foreach (var note in section.Notes)
        {
            pages.Paragraph(note, NoteSize, Colour.Ink, after: 4);
        }

        pages.Y += 6;
        for (var first = 0; first < section.Figures.Count;)
        {
            var count = section.Figures.Skip(first).Take(2).Count(figure => !figure.Wide) == 2 ? 2 : 1;
            AddFigures(pages, [.. section.Figures.Skip(first).Take(count)]);
            first += count;
        }

        foreach (var table in section.Tables)
        {
            pages.Add(table);
        }
    }

    private static void AddFigures(Pages pages, Figure[] row)
    {
        var parts = row.Select(figure => FigureDrawing.Of(figure, stamp: null)).Zip(row, (sheet, figure) => (Sheet: sheet, Caption: pages.Wrap(figure.Caption, CaptionSize, sheet.Width))).ToList();
        var height = parts.Max(part => part.Sheet.Height + 3 + (part.Caption.Count * CaptionSize * Pages.LineSpacing));
        pages.Need(height);
        foreach (var (index, (sheet, caption)) in parts.Index())
        {
            var x = Pages.Left + (index * (Pages.Width - sheet.Width));
            pages.Draw(sheet, x, pages.Y);
            pages.Write(caption, x, pages.Y + sheet.Height + 3, CaptionSize, Colour.Quiet);
        }

        pages.Y += height + 14;
    }
}

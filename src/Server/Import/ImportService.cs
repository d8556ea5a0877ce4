using AoBci.Core;
using AoBci.Core.Recordings.Text;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Server.Participants;
using AoBci.Web.Access;
using AoBci.Web.Design;
using AoBci.Web.Participants;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Import;

internal sealed class ImportService(Guard guard) : IParticipantImport
{
    public IReadOnlyList<string> Columns { get; } = [.. ImportColumn.All.Select(column => column.Name)];

    public async Task<ImportPreview> PreviewAsync(ImportRequest request)
    {
        await using var work = await guard.ReadAsync(Deed.ManageParticipants);
        return (await ReadAsync(work, request)).Preview;
    }

    public async Task<int> ImportAsync(ImportRequest request)
    {
        await using var work = await guard.WriteAsync(Deed.ManageParticipants);
        var (preview, enrolments) = await ReadAsync(work, request);
        if (preview.Rows.FirstOrDefault(row => row.Errors.Count > 0) is { } faulty)
        {
            throw new InputException($"Nobody was imported. Row {faulty.Line}: {faulty.Errors[0]}");
        }

        foreach (var records in enrolments)
        {
            work.Database.ChangeTracker.Clear();
            work.Database.AddRange(records);
            await work.RecordAsync("Enrolled by import", AuditSubject.Of((Participant)records[0]), taken: "Someone has just enrolled one of these codes. Choose the file again.");
        }

        await work.CommitAsync();
        return enrolments.Count;
    }

    /// <returns>With the records of each new participant, their own first.</returns>
    private static async Task<(ImportPreview Preview, List<List<object>> Enrolments)> ReadAsync(Work work, ImportRequest request)
    {
        var centre = await work.CentreAsync(request.CentreId);
        var (table, columns) = Find(request);
        var enrolled = (await work.Database.Participants.AsNoTracking().ToListAsync()).ToLookup(row => row.Code, StringComparer.OrdinalIgnoreCase);
        var (dates, today, firstLines) = (new DateReader(request.DayFirst), SiteClock.DayOf(work.Now, centre.Site.TimeZone), new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase));
        var (rows, enrolments) = (new List<ImportPreview.Row>(), new List<List<object>>());
        foreach (var line in table.Rows)
        {
            var (row, errors) = (new ImportedRow(), new List<string>());
            List<string> cells = [.. columns.Select(column => line[column.Index] is { Length: > 0 } cell ? Attempt(() => Shown(column.Item.Read(cell, row, dates)), errors, $"{column.Item.Name}: ") ?? cell : "")];
            errors.AddRange(line.Cells.Skip(table.Header.Cells.Count).Any(cell => cell.Length > 0) ? ["It has more cells than the header. Put quotes round a cell that holds the separator."] : []);
            var records = errors.Count > 0 ? null : Attempt(() => RecordsOf(row, centre, today), errors, "");
            var (code, known) = (row.Details.Code, enrolled[row.Details.Code].FirstOrDefault());
            errors.AddRange(code.Length > 0 && !firstLines.TryAdd(code, line.Line) ? [$"Row {firstLines[code]} has the same code."] : known is not null && known.CentreId != centre.Id ? ["This code is in use at another site or in another study."] : []);
            rows.Add(new(line.Line, cells, errors, known is null ? null : known.Details() == row.Details with { Code = known.Code } ? "Already enrolled" : "Already enrolled, with other details that stay"));
            enrolments.AddRange(known is null && records is not null ? [records] : []);
        }

        List<string> ignored = [.. table.Header.Cells.Where(heading => heading.Length > 0 && ImportColumn.Headed(heading) is null)];
        return (new([.. columns.Select(column => column.Item.Name)], ignored, rows, dates.Ambiguous, SheetReader.NeedsCodePage(request.Content)), enrolments);
    }

    private static (TextTable Table, List<(int Index, ImportColumn Item)> Columns) Find(ImportRequest request)
    {
        static List<(int Index, ImportColumn Item)> Known(TextRow row) => [.. row.Cells.Select(ImportColumn.Headed).Index().Where(column => column.Item is not null).Select(column => (column.Index, column.Item!))];
        var table = SheetReader.Find(request.Content, request.CodePage, row => Known(row) is { Count: > 1 } columns && columns.Exists(column => column.Item == ImportColumn.Code))
            ?? throw new InputException($"{request.FileName}: it has no row of headings with Code and Affected side. Add one, or start from the template.");
        var fault = Known(table.Header).GroupBy(column => column.Item, column => table.Header[column.Index]).FirstOrDefault(alike => alike.Count() > 1) is { } doubled
            ? $"the columns {string.Join(" and ", doubled)} both stand for {doubled.Key.Name}. Remove or rename one."
            : table.Rows.Count is 0 or > SheetReader.MostRows ? $"it must have 1 to {SheetReader.MostRows} rows below its headings."
            : null;
        return fault is null ? (table, Known(table.Header)) : throw new InputException($"{request.FileName}: {fault}");
    }

    private static List<object> RecordsOf(ImportedRow row, Centre centre, DateOnly today)
    {
        var participant = new Participant { CentreId = centre.Id, Simulated = centre.Study.Simulated };
        var identity = new StoredIdentity { ParticipantId = participant.Id };
        participant.Enter(row.Details, today);
        identity.Enter(row.Identity, today);
        identity.Touch();
        if (row.Consent != new Consent())
        {
            participant.Enter(row.Consent, today);
        }

        if (row.Screening != new Screening())
        {
            participant.Enter(row.Screening, today);
        }

        return
        [
            participant,
            .. row.Identity == new Identity() ? [] : new[] { identity },
            .. row.Scores.Select(score => new OutcomeScore { ParticipantId = participant.Id, Scale = score.Key, Entry = score.Value, On = UserText.PastDay(row.AssessedOn, today, "the assessment") }),
        ];
    }

    private static string Shown(object value) => value switch
    {
        DateOnly day => Words.Day(day),
        Enum choice => Words.Of(choice),
        _ => $"{value}",
    };

    private static T? Attempt<T>(Func<T> read, List<string> errors, string prefix)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            errors.Add(prefix + fault.Message);
            return null;
        }
    }
}

using System.Text.Json;
using AoBci.Core;
using AoBci.Core.Analysis.Reports;
using AoBci.Reports;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Web.Access;
using AoBci.Web.Audit;
using AoBci.Web.Design;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Audit;

internal sealed class AuditService(Guard guard) : IAuditTrail
{
    public async Task<Slice<AuditLine>> SearchAsync(AuditQuery query, int skip, int take)
    {
        await using var work = await guard.ReadAsync(Deed.SeeAudit);
        var participants = work.Database.Participants;
        var found = await Matching(work, query).OrderByDescending(row => row.Number).SliceAsync(skip, take, rows => rows.Select(row => new
        {
            Entry = row,
            Zone = participants.Where(participant => participant.Id == row.ParticipantId).Select(participant => participant.Centre!.Site.TimeZone).FirstOrDefault(),
        }));
        return new([.. found.Items.Select(row => new AuditLine(
            row.Entry.Number, row.Entry.At, row.Zone, row.Entry.Who, row.Entry.Action, row.Entry.Subject, JsonSerializer.Deserialize<List<AuditLine.Change>>(row.Entry.Changes, StoredJson.Options) ?? [], row.Entry.Reason))], found.Total);
    }

    public async Task<byte[]> ExportAsync(AuditQuery query)
    {
        await using var work = await guard.ReadAsync(Deed.SeeAudit);
        await work.RecordAsync("Exported the audit trail", new(query.Text.Trim()));
        var entries = await Matching(work, query).OrderBy(row => row.Number).AsNoTracking().ToListAsync();
        return TableCsv.Of(new Table("audit", "", ["number", "at", "who", "action", "subject", "participant_id", "study_id", "changes", "reason", "hash"], entries.ConvertAll(row =>
            new[] { $"{row.Number}", $"{row.At:O}", row.Who, row.Action, row.Subject, $"{row.ParticipantId}", $"{row.StudyId}", row.Changes, row.Reason, row.Hash })));
    }

    public async Task<AuditVerdict> VerifyAsync()
    {
        await using var work = await guard.ReadAsync(Deed.SeeAudit);
        return await AuditChain.VerifyAsync(work.Database);
    }

    public async Task RecordExportAsync(Guid? participantId, string fileName)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        await work.RecordAsync($"Exported {fileName}", participantId is { } id ? AuditSubject.Of(await work.ParticipantAsync(id)) : new("Many participants"));
    }

    /// <summary>
    /// An entry about a participant holds their health, so it is read only by those who may see their records.
    /// </summary>
    private static IQueryable<AuditEntry> Readable(Work work)
    {
        var viewer = work.Rights.Viewer;
        var seesRecords = viewer.May(Deed.SeeRecords);
        if (seesRecords && viewer.Everywhere)
        {
            return work.Database.Audit;
        }

        var administers = viewer.May(Deed.Administer);
        var participants = work.Participants;
        var studies = work.Rights.WholeStudies;
        return work.Database.Audit.Where(row => row.ParticipantId == null
            ? administers || studies.Contains(row.StudyId!.Value)
            : seesRecords && participants.Any(participant => participant.Id == row.ParticipantId));
    }

    private static IQueryable<AuditEntry> Matching(Work work, AuditQuery query)
    {
        var entries = Readable(work);
        var pattern = Slices.Containing(query.Text);
        var (from, to) = (SiteClock.StartOf(query.From ?? DateOnly.MinValue, null), query.To is { Year: < 9999 } last ? SiteClock.StartOf(last.AddDays(1), null) : DateTime.MaxValue);
        entries = query is { From: null, To: null } ? entries : entries.Where(row => row.At >= from && row.At < to);
        return query.Text.Trim().Length == 0
            ? entries
            : entries.Where(row => EF.Functions.Like(row.Who, pattern, @"\") || EF.Functions.Like(row.Action, pattern, @"\") || EF.Functions.Like(row.Subject, pattern, @"\"));
    }
}

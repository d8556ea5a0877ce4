using System.Security.Cryptography;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Server.Admissions;
using AoBci.Server.Data;
using AoBci.Web.Deviations;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

internal static class SessionClosing
{
    public static async Task<string> HashAsync(string path)
    {
        await using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(await SHA256.HashDataAsync(file));
    }

    /// <summary>Lets the file of an interrupted session grow again, for its station has taken it up.</summary>
    public static async Task ReopenInterruptedAsync(this Database database, Guid sessionId)
    {
        await using var transaction = await database.Database.BeginTransactionAsync();
        if (await database.Sessions.Include(row => row.Participant).SingleAsync(row => row.Id == sessionId) is { Status: SessionStatus.Interrupted } record)
        {
            record.Continue();
            await database.SaveAuditedAsync(DateTime.UtcNow, AuditWriter.Server, $"Session {sessionId} goes on after its interruption", AuditSubject.Of(record.Participant));
            await transaction.CommitAsync();
        }
    }

    /// <summary>A station that was given up on is running the session after all.</summary>
    public static async Task ReopenUnconfirmedAsync(this Database database, Guid sessionId)
    {
        await using var transaction = await database.Database.BeginTransactionAsync();
        if (await database.FindUnconfirmedAsync(sessionId) is not { Status: not SessionStatus.Running } record)
        {
            return;
        }

        record.Reopen();
        await database.SaveStatusAsync(record, "Its station is running it after all.");
        await transaction.CommitAsync();
    }

    /// <summary>Ends a session with what has arrived of its file, because its station is sending no more.</summary>
    public static async Task ConcludeUnconfirmedAsync(this Database database, Guid sessionId, SessionProgress progress)
    {
        await using var transaction = await database.Database.BeginTransactionAsync();
        if (await database.FindUnconfirmedAsync(sessionId) is not { Status: SessionStatus.Running } record)
        {
            return;
        }

        record.Conclude(progress, sha256: null);
        await database.SaveStatusAsync(record, "Its station is neither running it nor sending its file.");
        await transaction.CommitAsync();
    }

    /// <summary>Records what a file that is proven whole means for its session, its decoders and its visit.</summary>
    public static async Task StoreWholeAsync(this Database database, Guid sessionId, SessionProgress progress, string sha256)
    {
        await using var transaction = await database.Database.BeginTransactionAsync();
        var record = await database.Sessions.FindForAdmissionAsync(sessionId)
            ?? throw new InputException("It is not one of this station's sessions on this server.");
        record.Conclude(progress, sha256);
        record.Touch();
        await database.Decoders.Where(row => row.SessionId == sessionId).ExecuteDeleteAsync();
        database.AddRange(progress.DecodersSaved.Select(saved => new SavedDecoder { SessionId = sessionId, Name = saved.Key, Bytes = saved.Value }));

        // A replay is refused for a visit, but a server of 0.2.0 may have started or lent one.
        if (record is { Status: SessionStatus.Completed, Source: not SourceKind.Replay, Visit: { DoneAt: null } visit })
        {
            visit.DoneAt = record.StartedAt.AddSeconds(record.DurationSeconds);
            visit.Touch();
        }

        await database.AddOverlapsAsync(record);

        // A supervisor who signed an interrupted session has not seen the rest of it.
        var wasSigned = record.Review == ReviewState.SignedOff;
        record.Review = wasSigned ? ReviewState.Open : record.Review;
        await database.SaveAuditedAsync(
            DateTime.UtcNow,
            AuditWriter.Server,
            $"Stored session {sessionId}, with SHA-256 {sha256}, as {StatusOf(record)}",
            AuditSubject.Of(record.Participant),
            wasSigned ? "The rest of its recording arrived after it was signed." : "");
        await transaction.CommitAsync();
    }

    private static async Task AddOverlapsAsync(this Database database, SessionRecord record)
    {
        if (record.TrialsRun == 0 || record.Source == SourceKind.Replay)
        {
            return;
        }

        // A session that was continued is stored more than once.
        var recorded = database.Deviations.Where(row => row.SessionId == record.Id);
        if (await recorded.AnyAsync(row => row.Rule == AdmissionRule.OneSessionAtATime))
        {
            return;
        }

        var request = AdmissionRequest.For(AdmissionRoute.Adopt, record) with
        {
            DurationSeconds = record.DurationSeconds,
        };
        var others = await OtherSession.ListAsync(database, request);
        var overlaps = OverlapRule.CheckEnded(request, others).ToList();
        var log = new DeviationLog(database, DateTime.UtcNow, AuditWriter.Server);
        log.Add(record, overlaps, "This was found when both sessions had reached the server.");
    }

    private static Task<SessionRecord?> FindUnconfirmedAsync(this Database database, Guid sessionId) =>
        database.Sessions
            .Include(row => row.Participant)
            .SingleOrDefaultAsync(row => row.Id == sessionId && row.Sha256 == null);

    private static Task SaveStatusAsync(this Database database, SessionRecord record, string reason)
    {
        record.Touch();
        var action = $"Marked session {record.Id} as {StatusOf(record)}";
        var subject = AuditSubject.Of(record.Participant);
        return database.SaveAuditedAsync(DateTime.UtcNow, AuditWriter.Server, action, subject, reason);
    }

    private static string StatusOf(SessionRecord record) => record.Status.ToString().ToLowerInvariant();
}

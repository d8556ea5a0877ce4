using System.Security.Cryptography;
using AoBci.Core.Sessions;
using AoBci.Server.Data;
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

    /// <summary>Records what a file that is proven whole means for its session, its decoders and its visit.</summary>
    public static async Task StoreWholeAsync(this Database database, Guid sessionId, SessionProgress progress, string sha256)
    {
        await using var transaction = await database.Database.BeginTransactionAsync();
        var record = await database.Sessions.Include(row => row.Participant).Include(row => row.Visit).SingleAsync(row => row.Id == sessionId);
        record.Conclude(progress, sha256);
        record.Touch();
        database.AddRange(progress.DecodersSaved.Select(saved => new SavedDecoder { SessionId = sessionId, Name = saved.Key, Bytes = saved.Value }));
        await database.SaveChangesAsync();
        if (record is { Status: SessionStatus.Completed, Visit: { DoneAt: null } visit })
        {
            visit.DoneAt = record.StartedAt.AddSeconds(record.DurationSeconds);
            visit.Touch();
        }

        // A supervisor who signed an interrupted session has not seen the rest of it.
        var wasSigned = record.Review == ReviewState.SignedOff;
        record.Review = wasSigned ? ReviewState.Open : record.Review;
        await database.SaveAuditedAsync(
            DateTime.UtcNow, AuditWriter.Server, $"Stored session {sessionId}, with SHA-256 {sha256}", AuditSubject.Of(record.Participant), wasSigned ? "The rest of its recording arrived after it was signed." : "");
        await transaction.CommitAsync();
    }
}

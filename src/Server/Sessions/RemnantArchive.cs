using AoBci.Core;
using AoBci.Core.Sessions;
using AoBci.Server.Data;
using AoBci.Web.Sessions;
using AoBci.Web.Supervision;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

/// <summary>Takes in a session's <see cref="Remnants"/>, and keeps them as they are beside its file.</summary>
internal sealed class RemnantArchive(IDbContextFactory<Database> databases, DataFolder folder, DiskSpace disk)
{
    // The audit entry is the only record of a remnant's hash, so backups read it from there.
    private const string ActionStart = "Stored unreadable bytes as ";
    private const string BeforeHash = ", with SHA-256 ";

    private readonly Lock _writing = new();

    public static InputException DiskIsFull =>
        new("The server's disk is full. The station keeps the recording, and sends it once there is room.");

    /// <summary>The latest hash of every remnant, by the name of its file.</summary>
    public static async Task<Dictionary<string, string>> StoredHashesAsync(Database database)
    {
        var actions = await database.Audit
            .Where(entry => entry.Who == AuditWriter.Server && entry.Action.StartsWith(ActionStart))
            .OrderBy(entry => entry.Number)
            .Select(entry => entry.Action)
            .ToListAsync();
        Dictionary<string, string> hashes = [];
        foreach (var nameAndHash in actions.Select(action => action[ActionStart.Length..].Split(BeforeHash)))
        {
            hashes[nameAndHash[0]] = nameAndHash[^1];
        }

        return hashes;
    }

    /// <summary>Bytes at any other offset than the remnant's end are a retry, and are ignored.</summary>
    /// <returns>The remnant's durable length.</returns>
    public async Task<long> AppendAsync(Guid stationId, Guid sessionId, string kind, long offset, byte[] bytes)
    {
        var path = await PathAsync(stationId, sessionId, kind);
        lock (_writing)
        {
            if (bytes.Length > 0 && offset == StoredFile.LengthOf(path))
            {
                Append(path, bytes);
            }

            return StoredFile.LengthOf(path);
        }
    }

    /// <exception cref="InputException">Ours differs. It is then set aside, to be sent again.</exception>
    public async Task CloseAsync(Guid stationId, Guid sessionId, string kind, string sha256)
    {
        var path = await PathAsync(stationId, sessionId, kind);
        if (await SessionClosing.HashAsync(path) != sha256)
        {
            File.Move(path, $"{path}.{DateTime.UtcNow:yyyyMMddHHmmssfff}.differs");
            throw new InputException("The server's copy differed from the station's, and will be sent again.");
        }

        await RecordAsync(sessionId, Path.GetFileName(path), sha256);
    }

    private void Append(string path, byte[] bytes)
    {
        if (disk.IsFull)
        {
            throw DiskIsFull;
        }

        using var file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read);
        file.Write(bytes);
        file.Flush(flushToDisk: true);
    }

    private async Task RecordAsync(Guid sessionId, string fileName, string sha256)
    {
        await using var database = await databases.CreateDbContextAsync();
        await using var transaction = await database.Database.BeginTransactionAsync();
        if ((await StoredHashesAsync(database)).GetValueOrDefault(fileName) == sha256)
        {
            return;
        }

        var record = await database.Sessions.Include(row => row.Participant).SingleAsync(row => row.Id == sessionId);
        var warning = StoredFile.RemnantsOf(folder.SessionFile(sessionId)).Warning;
        if (warning is not null)
        {
            // A supervisor who has signed did not know of this.
            record.Review = record.Review == ReviewState.SignedOff ? ReviewState.Open : record.Review;
            record.Concerns |= Concerns.DamagedFile;
            record.Touch();
        }

        var action = $"{ActionStart}{fileName}{BeforeHash}{sha256}";
        var subject = AuditSubject.Of(record.Participant);
        await database.SaveAuditedAsync(DateTime.UtcNow, AuditWriter.Server, action, subject, warning ?? "");
        await transaction.CommitAsync();
    }

    private async Task<string> PathAsync(Guid stationId, Guid sessionId, string kind)
    {
        if (kind is not (Remnants.Torn or Remnants.Damaged))
        {
            throw new InputException("This server does not know that kind of remnant. Update the server.");
        }

        await using var database = await databases.CreateDbContextAsync();
        if (!await database.Sessions.AnyAsync(session => session.Id == sessionId && session.StationId == stationId))
        {
            throw new InputException("It is not one of this station's sessions on this server.");
        }

        return Remnants.PathOf(folder.SessionFile(sessionId), kind);
    }
}

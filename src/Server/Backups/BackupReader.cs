using System.IO.Compression;
using System.Text.Json;
using AoBci.Core;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Backups;

/// <summary>Proves that a backup is as it was written, and that what it holds agrees with itself.</summary>
internal static class BackupReader
{
    private static readonly JsonSerializerOptions Strict = new(StoredJson.Options) { RespectRequiredConstructorParameters = true };

    /// <exception cref="InputException">It is no backup, or is damaged.</exception>
    public static async Task<Verdict> VerifyAsync(string path)
    {
        var work = Directory.CreateTempSubdirectory("aobci-");
        try
        {
            var manifest = Unpack(path, work.FullName, name => name == DataFolder.DatabaseName);
            return await JudgeAsync(Path.Combine(work.FullName, DataFolder.DatabaseName), manifest);
        }
        catch (SqliteException fault)
        {
            throw new InputException($"{path}: its database cannot be read. {fault.Message} Use an earlier backup.", fault);
        }
        finally
        {
            work.Delete(recursive: true);
        }
    }

    /// <exception cref="InputException">The backup is damaged, or the folder is not empty. Nothing has then been written.</exception>
    public static async Task<Verdict> RestoreAsync(string path, string dataFolder)
    {
        if (Directory.Exists(dataFolder) && Directory.EnumerateFileSystemEntries(dataFolder).Any(entry => Path.GetFileName(entry) != "lost+found"))
        {
            throw new InputException($"{Path.GetFullPath(dataFolder)} is not empty, and nothing is ever overwritten. Move it aside, or name an empty folder with --data.");
        }

        var verdict = await VerifyAsync(path);
        Unpack(path, DataFolder.CreatePrivate(dataFolder).FullName, _ => true);
        return verdict;
    }

    /// <summary>Checks every file, and writes those that are wanted. The database comes last, so that half a restore is never taken for a whole one.</summary>
    private static BackupManifest Unpack(string path, string folder, Predicate<string> isWanted)
    {
        try
        {
            using var zip = ZipFile.OpenRead(File.Exists(path) ? path : throw new InputException($"{path}: there is no such file. Name a zip that --backup wrote."));
            var manifest = ManifestOf(zip);
            foreach (var expected in manifest.Files.OrderBy(file => file.Path == DataFolder.DatabaseName))
            {
                var target = Path.GetFullPath(expected.Path, folder);
                using var from = target.StartsWith(Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar, StringComparison.Ordinal) && zip.GetEntry(expected.Path) is { } entry
                    ? entry.Open()
                    : throw new InvalidDataException($"It lacks {expected.Path}.");
                using var to = isWanted(expected.Path) ? new FileStream(Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName, Path.GetFileName(target)), FileMode.CreateNew) : Stream.Null;
                if (BackupManifest.Entry.Copy(expected.Path, from, to, expected.Bytes) != expected)
                {
                    throw new InvalidDataException($"{expected.Path} is not as it was written.");
                }

                (to as FileStream)?.Flush(flushToDisk: true);
            }

            return manifest;
        }
        catch (Exception fault) when (fault is InvalidDataException or JsonException or ArgumentException)
        {
            throw new InputException($"{path} is damaged, or is no backup. {fault.Message} Use another copy, or an earlier backup.", fault);
        }
    }

    private static BackupManifest ManifestOf(ZipArchive zip)
    {
        using var text = zip.GetEntry(BackupManifest.Name)?.Open() ?? throw new InvalidDataException($"It has no {BackupManifest.Name}.");
        return JsonSerializer.Deserialize<BackupManifest>(text, Strict) switch
        {
            { FormatVersion: > BackupManifest.CurrentFormatVersion } => throw new InputException("A newer AoBciWeb wrote this backup. Use that version."),
            { } manifest when manifest.Files.DistinctBy(file => file?.Path).Count(file => file is not null) == manifest.Files.Count && manifest.Files.Any(file => file.Path == DataFolder.DatabaseName) => manifest,
            _ => throw new InvalidDataException("Its list of files is wrong."),
        };
    }

    private static async Task<Verdict> JudgeAsync(string databasePath, BackupManifest manifest)
    {
        await using var database = new Database(new DbContextOptionsBuilder<Database>().UseSqlite(DatabaseCopy.ConnectionTo(databasePath)).Options);
        var faults = (await database.Database.SqlQueryRaw<string>("PRAGMA integrity_check").ToListAsync()).Where(line => line != "ok").Select(line => $"The database is damaged: {line}").ToList();

        // A copy of a copy, which also proves that this version can open it.
        await database.UpgradeAsync();
        var (hashes, sessions) = (manifest.Files.ToDictionary(file => file.Path, file => file.Sha256), await database.Sessions.Select(row => new { row.Id, row.Sha256 }).ToListAsync());
        faults.AddRange(sessions.Where(session => session.Sha256 is not null && session.Sha256 != hashes.GetValueOrDefault($"sessions/{session.Id}.xdf"))
            .Select(session => $"The file of session {session.Id} is missing, or is not the one that its station sent. The station keeps its own copy."));
        faults.AddRange(await RemnantFaultsAsync(database, hashes));
        faults.AddRange(await AuditChain.VerifyAsync(database) is { BrokenAt: { } number } ? [$"The audit trail is broken at entry {number}."] : []);
        return new(manifest.MadeAt, await database.Participants.CountAsync(), sessions.Count, faults);
    }

    /// <summary>Each remnant that the audit trail says was stored must be there, as it was last stored.</summary>
    private static async Task<IEnumerable<string>> RemnantFaultsAsync(
        Database database, Dictionary<string, string> hashes)
    {
        var stored = await RemnantArchive.StoredHashesAsync(database);
        return stored
            .Where(remnant => hashes.GetValueOrDefault($"sessions/{remnant.Key}") != remnant.Value)
            .Select(remnant => $"The file sessions/{remnant.Key} is missing, or is not the one that its station sent.");
    }

    /// <param name="Faults">Those that the data already had when it was copied.</param>
    internal sealed record Verdict(DateTime MadeAt, int Participants, int Sessions, IReadOnlyList<string> Faults);
}

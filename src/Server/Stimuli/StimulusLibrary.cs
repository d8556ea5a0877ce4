using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Library;
using AoBci.Server.Data;
using AoBci.Web.Stimuli;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Stimuli;

/// <summary>The clinic's own stimuli: packs in the data folder, and their names in the database.</summary>
/// <remarks>Each change is told who makes it, and is saved together with its audit entry.</remarks>
internal sealed class StimulusLibrary(IDbContextFactory<Database> databases, DataFolder folder, TimeProvider time)
    : IDisposable
{
    private const int LongestName = 80;

    // Held while a stimulus comes or goes, and while a protocol comes to use one.
    private readonly SemaphoreSlim _changing = new(1);

    public PackFolder Packs { get; } = new(Path.Combine(folder.Root, "stimuli"));

    public async Task<IReadOnlyList<LibraryStimulus>> ListAsync()
    {
        await using var database = await databases.CreateDbContextAsync();
        var uses = await (from row in database.Stimuli from protocol in database.Protocols where protocol.Json.Contains(row.Id) select new { row.Id, protocol.Title }).Distinct().ToListAsync();
        var rows = await database.Stimuli.OrderBy(row => row.Name).ToListAsync();
        return [.. rows.Select(row => new LibraryStimulus(row.Id, row.Name, row.Side, row.Pictures, row.FramesPerPicture, [.. uses.Where(use => use.Id == row.Id).Select(use => use.Title).Order()]))];
    }

    public async Task<string> ImportAsync(string name, Upload file, string who)
    {
        if (file.Bytes > StimulusPack.LargestBytes)
        {
            throw new InputException($"{file.Name}: it is larger than {StimulusPack.LargestBytes >> 20} MB, which no stimulus file is. Check that you chose the right file.");
        }

        using var content = new MemoryStream();
        await UploadCopy.CopyAsync(file, content, _ => { }, CancellationToken.None);
        var bytes = content.ToArray();
        var pack = StimulusPack.Read(bytes, file.Name);
        if (!await Task.Run(() => pack.Pictures.All(picture => Images.IsSquareJpeg(picture, pack.SizePixels))))
        {
            throw StimulusPack.Damaged(file.Name);
        }

        var record = await AddAsync(name, pack, bytes, who, "Imported a stimulus");
        return record.Name;
    }

    /// <returns>The new record, or the one that already has these very bytes.</returns>
    public Task<StimulusRecord> AddAsync(
        string name,
        StimulusPack pack,
        byte[] file,
        string who,
        string action) => ChangeAsync(async database =>
    {
        var hash = StimulusPack.HashOf(file);
        await using var transaction = await database.Database.BeginTransactionAsync();
        var record = await database.Stimuli.FindAsync(hash)
            ?? database.Add(new StimulusRecord { Id = hash, Name = Checked(name), Side = pack.Side, Pictures = pack.Pictures.Count, FramesPerPicture = pack.FramesPerPicture }).Entity;
        await SaveAsync(database, who, action, record);
        try
        {
            Packs.Write(file);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException("The server could not store the stimulus. Check that its disk is not full, and save again.", fault);
        }

        await transaction.CommitAsync();
        return record;
    });

    public Task RenameAsync(string hash, string name, string who) => ChangeAsync(async database =>
    {
        var record = await database.Stimuli.FindAsync(hash) ?? throw new InputException("Someone has deleted this stimulus. Load the page again.");
        record.Name = Checked(name);
        await SaveAsync(database, who, $"Renamed the stimulus {hash}", record);
        return record;
    });

    public Task DeleteAsync(string hash, string who) => ChangeAsync(async database =>
    {
        if (await database.Protocols.Where(protocol => protocol.Json.Contains(hash)).Select(protocol => protocol.Title).FirstOrDefaultAsync() is { } title)
        {
            throw new InputException($"The protocol {title} uses this stimulus, so it stays: a session's record must show what the patient saw.");
        }

        var record = await database.Stimuli.FindAsync(hash);
        if (record is not null)
        {
            database.Remove(record);
            await SaveAsync(database, who, $"Deleted the stimulus {hash}", record);
            Packs.Delete(hash);
        }

        return record;
    });

    /// <summary>Runs <paramref name="store"/> once the protocol's library stimuli are known to be here, and keeps them here meanwhile.</summary>
    /// <exception cref="InputException">One is unknown or has another M. The message begins with the field.</exception>
    public Task<T> HoldingAsync<T>(Protocol protocol, Func<Task<T>> store) => ChangeAsync(async database =>
    {
        foreach (var (index, stimulus) in protocol.Targets.Select(target => target.Stimulus).Index())
        {
            if (stimulus?.Library is { } hash)
            {
                var record = await database.Stimuli.FindAsync(hash);
                Rule.Require(record is not null, $"targets[{index}].stimulus.library", "is not in this server's library: import its file on the Stimuli page first, or choose another");
                Rule.Require(record.Pictures == stimulus.PicturesPerCycle, $"targets[{index}].stimulus.picturesPerCycle", $"must be {record.Pictures}, the number of pictures that {record.Name} has");
            }
        }

        return await store();
    });

    public void Dispose() => _changing.Dispose();

    private static string Checked(string name) => UserText.Name(name, "the stimulus a name", LongestName);

    private static string Taken(string name) => $"The library already has a stimulus called {name.Trim()}. Give this one another name.";

    private Task SaveAsync(Database database, string who, string action, StimulusRecord record) =>
        database.SaveAuditedAsync(
            time.GetUtcNow().UtcDateTime,
            who,
            action,
            new(record.Name),
            taken: Taken(record.Name));

    private async Task<T> ChangeAsync<T>(Func<Database, Task<T>> change)
    {
        await _changing.WaitAsync();
        try
        {
            await using var database = await databases.CreateDbContextAsync();
            return await change(database);
        }
        finally
        {
            _changing.Release();
        }
    }
}

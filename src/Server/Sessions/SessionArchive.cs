using System.Collections.Concurrent;
using AoBci.Core;
using AoBci.Core.Sessions;
using AoBci.Server.Data;
using AoBci.Server.Uplink;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

/// <summary>Takes in session files from the stations that they belong to, and keeps each session's record in step with its file.</summary>
internal sealed class SessionArchive(IDbContextFactory<Database> databases, DataFolder folder, DiskSpace disk, StationLinks links) : IDisposable
{
    private readonly ConcurrentDictionary<Guid, SessionCopy> _open = new();
    private readonly SemaphoreSlim _opening = new(1);

    /// <summary>Raised when a session may have ended.</summary>
    public event Action? Concluded;

    /// <summary>The session that each station is being asked to start, of which its reports may not know yet.</summary>
    public ConcurrentDictionary<Guid, Guid> Starting { get; } = new();

    public int OpenFiles => _open.Count;

    public RemnantArchive Remnants { get; } = new(databases, folder, disk);

    public SessionProgress Read(Guid sessionId) => StoredFile.Read(folder.SessionFile(sessionId));

    public async Task<LiveFeed?> WatchAsync(Guid sessionId) => (await OpenAsync(sessionId))?.Feed;

    public Task<long> LengthAsync(Guid stationId, Guid sessionId) => AppendAsync(stationId, sessionId, offset: 0, []);

    public async Task<long> AppendAsync(Guid stationId, Guid sessionId, long offset, byte[] bytes)
    {
        if ((await OpenForAsync(stationId, sessionId) ?? await ReopenAsync(sessionId, offset, bytes)) is not { } copy)
        {
            return StoredFile.LengthOf(folder.SessionFile(sessionId));
        }

        if (bytes.Length > 0 && disk.IsFull)
        {
            throw RemnantArchive.DiskIsFull;
        }

        try
        {
            return copy.Append(offset, bytes);
        }
        catch (Exception fault) when (fault is not IOException)
        {
            Release(sessionId);
            throw fault is InvalidDataException ? new InputException($"What was sent is damaged, for {fault.Message}.", fault) : new IOException(fault.Message, fault);
        }
    }

    /// <exception cref="InputException">The two files differ. Ours is then set aside, so that the station can send its own again.</exception>
    public async Task CloseAsync(Guid stationId, Guid sessionId, long length, string sha256)
    {
        var copy = await OpenForAsync(stationId, sessionId);
        await using var database = await databases.CreateDbContextAsync();
        if (copy?.Matches(length, sha256) == false)
        {
            Release(sessionId, file => file.MoveTo($"{file.FullName}.{DateTime.UtcNow:yyyyMMddHHmmssfff}.differs"));
            throw new InputException("The server's copy differed from the station's, and will be sent again.");
        }

        if (copy is not null)
        {
            await database.StoreWholeAsync(sessionId, copy.Feed.Progress, sha256);
            Release(sessionId);
            Concluded?.Invoke();
        }
        else if (!await database.Sessions.AnyAsync(session => session.Id == sessionId && session.Sha256 == sha256))
        {
            throw new InputException("It was already closed with other contents.");
        }
        else if (await SessionClosing.HashAsync(folder.SessionFile(sessionId)) != sha256)
        {
            throw new InputException("The server's copy has been damaged since it was stored. Keep the station's.");
        }
    }

    /// <summary>A session that its station neither runs nor has a file for will never end by itself, so it is marked as interrupted.</summary>
    public async Task ReconcileAsync(Guid stationId, Guid? running, IReadOnlyList<Guid> unsent)
    {
        await using var database = await databases.CreateDbContextAsync();
        var unconfirmed = await database.Sessions
            .Where(session => session.StationId == stationId && session.Sha256 == null)
            .Select(session => new { session.Id, IsRunning = session.Status == SessionStatus.Running })
            .ToListAsync();
        foreach (var session in unconfirmed)
        {
            var isAwaited = session.Id == Starting.GetValueOrDefault(stationId) || unsent.Contains(session.Id);
            if (session.Id == running && !session.IsRunning)
            {
                await database.ReopenUnconfirmedAsync(session.Id);
            }
            else if (session.Id != running && session.IsRunning && !isAwaited)
            {
                Release(session.Id);
                await database.ConcludeUnconfirmedAsync(session.Id, Read(session.Id));
                Concluded?.Invoke();
            }
        }
    }

    /// <summary>For a session that its station refused. A viewer who looked in meanwhile has left an empty file.</summary>
    public void Discard(Guid sessionId) => Release(sessionId, file =>
    {
        if (file is { Exists: true, Length: 0 })
        {
            file.Delete();
        }
    });

    public void Dispose()
    {
        foreach (var copy in _open.Values)
        {
            copy.Dispose();
        }

        _opening.Dispose();
    }

    /// <summary>Closes the file, and does <paramref name="then"/> before anyone can open it again.</summary>
    private void Release(Guid sessionId, Action<FileInfo>? then = null)
    {
        _opening.Wait();
        try
        {
            _open.TryRemove(sessionId, out var copy);
            copy?.Dispose();
            then?.Invoke(new FileInfo(folder.SessionFile(sessionId)));
        }
        finally
        {
            _opening.Release();
        }
    }

    /// <returns>Null unless the bytes follow on from an interrupted session.</returns>
    private async Task<SessionCopy?> ReopenAsync(Guid sessionId, long offset, byte[] bytes)
    {
        if (bytes.Length > 0 && offset == StoredFile.LengthOf(folder.SessionFile(sessionId)))
        {
            await using var database = await databases.CreateDbContextAsync();
            await database.ReopenInterruptedAsync(sessionId);
        }

        return await OpenAsync(sessionId);
    }

    /// <returns>Null if the session is closed.</returns>
    private async Task<SessionCopy?> OpenForAsync(Guid stationId, Guid sessionId)
    {
        if (_open.TryGetValue(sessionId, out var copy) && copy.StationId == stationId)
        {
            return copy;
        }

        await using var database = await databases.CreateDbContextAsync();
        return await database.Sessions.AnyAsync(session => session.Id == sessionId && session.StationId == stationId)
            ? await OpenAsync(sessionId)
            : throw new InputException("It is not one of this station's sessions on this server.");
    }

    private async Task<SessionCopy?> OpenAsync(Guid sessionId)
    {
        if (_open.TryGetValue(sessionId, out var known))
        {
            return known;
        }

        await _opening.WaitAsync();
        try
        {
            await using var database = await databases.CreateDbContextAsync();
            var record = await database.Sessions.FirstOrDefaultAsync(session => session.Id == sessionId && session.Sha256 == null);
            return record is null ? null : _open.GetOrAdd(sessionId, id => new SessionCopy(folder.SessionFile(id), record.StationId, new LiveFeed(() => links.ReportOf(record.StationId))));
        }
        finally
        {
            _opening.Release();
        }
    }
}

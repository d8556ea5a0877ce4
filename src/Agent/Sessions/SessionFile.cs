using System.Collections.Concurrent;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sessions;

/// <summary>The session's XDF file. Adding a chunk never waits for the disk; one thread stores what has been added.</summary>
internal sealed class SessionFile : IDisposable
{
    private const int BatchBytes = 1 << 16;

    private readonly ConcurrentQueue<XdfChunk> _added = new();
    private readonly MemoryStream _unstored = new();
    private readonly FileStream _file;
    private readonly XdfWriter _writer;
    private long _storedLength;
    private long _durableLength;
    private long _addedChunks;
    private long _encodedChunks;
    private long _durableChunks;

    /// <param name="continuing">Whether to append to a file that ends with a whole chunk, each of which must then go to <see cref="Recall"/>.</param>
    public SessionFile(string path, Disk disk, bool continuing)
    {
        (Path, _file, _writer) = (path, disk.Open(path, continuing ? FileMode.Open : FileMode.CreateNew), new XdfWriter(_unstored, continuing));
        _storedLength = _durableLength = _file.Length;
    }

    public event Action? Grew;

    public string Path { get; }

    /// <summary>The bytes that would survive a power cut. Only these go to the server, so its copy is never ahead of ours.</summary>
    public long DurableLength => Volatile.Read(ref _durableLength);

    /// <summary>How many of the chunks that were added would survive a power cut.</summary>
    public long DurableChunks => Volatile.Read(ref _durableChunks);

    public long UnstoredBytes => _unstored.Length;

    public void Recall(XdfChunk chunk) => _writer.Recall(chunk);

    /// <summary>One thread at a time may call it.</summary>
    /// <returns>The chunk's number, counted from 1.</returns>
    public long Add(XdfChunk chunk)
    {
        _added.Enqueue(chunk);
        return ++_addedChunks;
    }

    public void AddFooters()
    {
        Encode();
        _writer.WriteFooters();
    }

    /// <param name="durably">False to write only when a batch is full, and not to wait for the disk.</param>
    /// <exception cref="IOException">The disk fails. Everything is kept for the next attempt.</exception>
    public void Store(bool durably)
    {
        Encode();
        if (durably ? _storedLength + _unstored.Length == DurableLength : _unstored.Length < BatchBytes)
        {
            return;
        }

        // After a failed flush nobody knows what the disk holds, so the same bytes are written to the same place again.
        _file.Position = _storedLength;
        _file.Write(_unstored.GetBuffer(), 0, (int)_unstored.Length);
        _file.Flush(flushToDisk: durably);
        _storedLength += _unstored.Length;
        _unstored.SetLength(0);
        if (durably)
        {
            Volatile.Write(ref _durableLength, _storedLength);
            Volatile.Write(ref _durableChunks, _encodedChunks);
            Grew?.Invoke();
        }
    }

    public void Dispose()
    {
        _writer.Dispose();
        _unstored.Dispose();
        _file.Dispose();
    }

    private void Encode()
    {
        while (_added.TryDequeue(out var chunk))
        {
            _writer.Write(chunk);
            _encodedChunks++;
        }
    }
}

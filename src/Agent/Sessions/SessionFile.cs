using System.Collections.Concurrent;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sessions;

/// <summary>The session's XDF file. Adding a chunk never waits for the disk; one thread stores what has been added.</summary>
internal sealed class SessionFile : IDisposable
{
    private readonly ConcurrentQueue<XdfChunk> _unwritten = new();
    private readonly FileStream _file;
    private readonly XdfWriter _writer;
    private long _durableLength;

    public SessionFile(string path)
    {
        Path = path;
        _file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 1 << 16);
        _writer = new XdfWriter(_file);
    }

    public event Action? Grew;

    public string Path { get; }

    /// <summary>The bytes that would survive a power cut. Only these go to the server, so its copy is never ahead of ours.</summary>
    public long DurableLength => Volatile.Read(ref _durableLength);

    public void Add(XdfChunk chunk) => _unwritten.Enqueue(chunk);

    public void Write()
    {
        while (_unwritten.TryDequeue(out var chunk))
        {
            _writer.Write(chunk);
        }
    }

    public void MakeDurable()
    {
        Write();
        if (_file.Position > DurableLength)
        {
            _file.Flush(flushToDisk: true);
            Volatile.Write(ref _durableLength, _file.Position);
            Grew?.Invoke();
        }
    }

    public void Finish()
    {
        Write();
        _writer.WriteFooters();
        MakeDurable();
    }

    public void Dispose()
    {
        _writer.Dispose();
        _file.Dispose();
    }
}

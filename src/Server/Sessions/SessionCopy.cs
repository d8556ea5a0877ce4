using System.Security.Cryptography;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Server.Sessions;

/// <summary>The server's copy of a session file while it grows. It only ever ends with a whole chunk that is on the disk.</summary>
internal sealed class SessionCopy : IDisposable
{
    // Over ten seconds of 128 channels at 2000 Hz.
    private const int DrawnBytes = 12 << 20;

    private readonly Lock _writing = new();
    private readonly XdfParser _parser = new();
    private readonly FileStream _file;

    public SessionCopy(string path, Guid stationId, LiveFeed feed)
    {
        (StationId, Feed) = (stationId, feed);
        _file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        try
        {
            var drawnFrom = _file.Length - DrawnBytes;
            Feed.Accept(_parser.Read(_file), draws: () => _parser.Position > drawnFrom);
        }
        catch (InvalidDataException)
        {
            // A crash can leave a torn tail, which was never acknowledged.
        }

        // The station sends everything past this point again, but it may no longer have its own file.
        KeepRest($"{path}.{DateTime.UtcNow:yyyyMMddHHmmssfff}.cut");
        _file.SetLength(_parser.Position);
        _file.Flush(flushToDisk: true);
    }

    public Guid StationId { get; }

    public LiveFeed Feed { get; }

    /// <summary>Bytes at any other offset than the file's end are a retry or out of turn, and are ignored.</summary>
    /// <returns>The file's durable length, from which the station goes on.</returns>
    /// <exception cref="IOException">The disk fails. Nothing has changed.</exception>
    /// <exception cref="InvalidDataException">The bytes are not whole XDF chunks. Open the copy afresh after this, or any other exception.</exception>
    public long Append(long offset, byte[] bytes)
    {
        lock (_writing)
        {
            if (offset == _parser.Position && bytes.Length > 0)
            {
                Feed.Accept(Store(offset, bytes));
            }

            return _parser.Position;
        }
    }

    public bool Matches(long length, string sha256)
    {
        lock (_writing)
        {
            _file.Position = 0;
            return length == _file.Length && Convert.ToHexStringLower(SHA256.HashData(_file)) == sha256;
        }
    }

    public void Dispose()
    {
        lock (_writing)
        {
            _file.Dispose();
            Feed.IsClosed = true;
        }
    }

    private void KeepRest(string path)
    {
        if (_file.Length == _parser.Position)
        {
            return;
        }

        try
        {
            using var kept = new FileStream(path, FileMode.CreateNew);
            _file.Position = _parser.Position;
            _file.CopyTo(kept);
            kept.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            // Nothing has been cut yet, and the next attempt starts afresh.
            _file.Dispose();
            File.Delete(path);
            throw;
        }
    }

    private IReadOnlyList<XdfChunk> Store(long offset, byte[] bytes)
    {
        try
        {
            _file.Position = offset;
            _file.Write(XdfFraming.WholeLength(bytes, offset) == bytes.Length ? bytes : throw new InvalidDataException("it does not end with a whole chunk"));
            _file.Flush(flushToDisk: true);
            return _parser.Parse(bytes);
        }
        catch
        {
            _file.SetLength(offset);
            throw;
        }
    }
}

using System.Security.Cryptography;

namespace AoBci.Agent.Uplink;

/// <summary>Some bytes of a file that may be open for writing elsewhere.</summary>
internal sealed record FileRange(string Path, long Start, long Length)
{
    private const int BlockBytes = 256 << 10;

    /// <summary>A file that is not there has no bytes.</summary>
    public static FileRange Whole(string path) =>
        new(path, 0, new FileInfo(path) is { Exists: true } file ? file.Length : 0);

    /// <summary>The SHA-256 of the ranges, one after another.</summary>
    public static string Hash(params IEnumerable<FileRange> ranges)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var block = new byte[BlockBytes];
        foreach (var range in ranges)
        {
            for (var offset = 0L; offset < range.Length; offset += BlockBytes)
            {
                hash.AppendData(range.Read(offset, block));
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <param name="offset">Counted from <see cref="Start"/>.</param>
    /// <returns>The part of <paramref name="buffer"/> that was filled.</returns>
    public Span<byte> Read(long offset, Span<byte> buffer)
    {
        var wanted = buffer[..(int)Math.Clamp(Length - offset, 0, buffer.Length)];
        if (!wanted.IsEmpty)
        {
            using var file = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            file.Position = Start + offset;
            file.ReadExactly(wanted);
        }

        return wanted;
    }
}

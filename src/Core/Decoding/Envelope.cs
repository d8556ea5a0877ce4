using System.Security.Cryptography;

namespace AoBci.Core.Decoding;

/// <summary>The outside of anything saved: four bytes that say what it is, a version byte, the content, and the SHA-256 of all that.</summary>
internal static class Envelope
{
    private const byte Version = 1;

    public static byte[] Seal(ReadOnlySpan<byte> signature, Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(signature);
        writer.Write(Version);
        write(writer);
        writer.Write(SHA256.HashData(stream.ToArray()));
        return stream.ToArray();
    }

    /// <exception cref="InputException">The bytes are of another kind, from a newer version, or damaged.</exception>
    public static BinaryReader Open(byte[] saved, ReadOnlySpan<byte> signature)
    {
        var (start, end) = (signature.Length + 1, saved.Length - SHA256.HashSizeInBytes);
        if (end < start || !saved.AsSpan().StartsWith(signature))
        {
            throw new InputException("This is not a saved decoder of this kind. Calibrate again.");
        }

        if (saved[signature.Length] > Version)
        {
            throw new InputException("The decoder was saved by a newer version. Update the software, or calibrate again.");
        }

        return SHA256.HashData(saved.AsSpan(0, end)).AsSpan().SequenceEqual(saved.AsSpan(end))
            ? new BinaryReader(new MemoryStream(saved, start, end - start))
            : throw new InputException("The saved decoder is damaged. Calibrate again.");
    }
}

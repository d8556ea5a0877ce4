using System.Buffers.Binary;

namespace AoBci.Core.Recordings.Xdf;

/// <summary>Where an XDF file's chunks begin and end: after the magic bytes, each is a length, a tag and its content.</summary>
internal static class XdfFraming
{
    internal static ReadOnlySpan<byte> Magic => "XDF:"u8;

    /// <summary>How many of <paramref name="bytes"/>, read from <paramref name="fileOffset"/> on, make up whole chunks before any cut or damage.</summary>
    public static int WholeLength(ReadOnlySpan<byte> bytes, long fileOffset)
    {
        if (fileOffset == 0 && !bytes.StartsWith(Magic))
        {
            return 0;
        }

        var length = fileOffset == 0 ? Magic.Length : 0;
        while (bytes[length..] is [1 or 4 or 8, ..] rest && TryMeasure(rest, out var prefix, out var body) && body <= rest.Length - prefix)
        {
            length += prefix + (int)body;
        }

        return length;
    }

    /// <summary>Reads a variable-length count: one byte that is 1, 4 or 8, then that many bytes. False if they are not all there.</summary>
    internal static bool TryMeasure(ReadOnlySpan<byte> bytes, out int prefixLength, out long value)
    {
        (prefixLength, value) = (bytes.IsEmpty ? 1 : 1 + bytes[0], 0);
        if (!bytes.IsEmpty && bytes[0] is not (1 or 4 or 8))
        {
            throw new InvalidDataException("a length field is damaged");
        }

        if (bytes.Length < prefixLength)
        {
            return false;
        }

        value = bytes[0] switch
        {
            1 => bytes[1],
            4 => BinaryPrimitives.ReadUInt32LittleEndian(bytes[1..]),
            _ => (long)Math.Min(BinaryPrimitives.ReadUInt64LittleEndian(bytes[1..]), long.MaxValue / 2),
        };
        return true;
    }
}

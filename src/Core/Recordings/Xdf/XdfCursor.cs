using System.Buffers.Binary;
using System.Text;
using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Xdf;

/// <summary>Reads the fields of a chunk, and throws <see cref="InvalidDataException"/> rather than pass its end.</summary>
internal ref struct XdfCursor(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    public readonly int Remaining => _rest.Length;

    public static InvalidDataException Overrun => new("a chunk is shorter than its contents");

    public ReadOnlySpan<byte> Take(long count)
    {
        var taken = count <= _rest.Length ? _rest[..(int)count] : throw Overrun;
        _rest = _rest[(int)count..];
        return taken;
    }

    public long Count()
    {
        var whole = XdfFraming.TryMeasure(_rest, out var prefixLength, out var count);
        Take(whole ? prefixLength : throw Overrun);
        return count;
    }

    public string Text(long byteCount) => Encoding.UTF8.GetString(Take(byteCount));

    public double Number(SampleFormat format) => format switch
    {
        SampleFormat.Real32 => BinaryPrimitives.ReadSingleLittleEndian(Take(4)),
        SampleFormat.Whole8 => (sbyte)Take(1)[0],
        SampleFormat.Whole16 => BinaryPrimitives.ReadInt16LittleEndian(Take(2)),
        SampleFormat.Whole32 => BinaryPrimitives.ReadInt32LittleEndian(Take(4)),
        SampleFormat.Whole64 => BinaryPrimitives.ReadInt64LittleEndian(Take(8)),
        _ => BinaryPrimitives.ReadDoubleLittleEndian(Take(8)),
    };
}

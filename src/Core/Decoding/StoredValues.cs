using AoBci.Core.Signals;

namespace AoBci.Core.Decoding;

/// <summary>Lists and matrices in a saved decoder. Reading throws <see cref="InvalidDataException"/> on any but the expected size.</summary>
internal static class StoredValues
{
    /// <summary>Rounds in place to single precision, in which a matrix is stored at half the size and still comes back unchanged.</summary>
    public static RowMatrix RoundForStorage(this RowMatrix matrix)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            foreach (ref var value in matrix[row])
            {
                value = (float)value;
            }
        }

        return matrix;
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read, int? count = null) =>
        reader.ReadSize(count) is var size && size <= reader.BaseStream.Length ? [.. Enumerable.Range(0, size).Select(_ => read())] : throw new InvalidDataException();

    public static void WriteMatrix(this BinaryWriter writer, RowMatrix matrix)
    {
        double[] values = [.. Enumerable.Range(0, matrix.Rows).SelectMany(row => matrix[row].ToArray())];
        var isSingle = Array.TrueForAll(values, value => value == (float)value);
        writer.Write(matrix.Rows);
        writer.Write(matrix.Columns);
        writer.Write(isSingle);
        writer.WriteList(values, isSingle ? value => writer.Write((float)value) : writer.Write);
    }

    public static RowMatrix ReadMatrix(this BinaryReader reader, int? rows, int? columns)
    {
        var (height, width, isSingle) = (reader.ReadSize(rows), reader.ReadSize(columns), reader.ReadBoolean());
        var values = reader.ReadList(() => isSingle ? reader.ReadSingle() : reader.ReadDouble());
        return values.Length == (long)height * width ? new(values, 0, height, width, width) : throw new InvalidDataException();
    }

    private static int ReadSize(this BinaryReader reader, int? expected) =>
        reader.ReadInt32() is >= 0 and var size && size == (expected ?? size) ? size : throw new InvalidDataException();
}

using System.Numerics.Tensors;

namespace AoBci.Core.Signals;

/// <summary>
/// A view of a row-major matrix, most often [channel, sample]. Slices share its memory. MathNet's matrices are column-major,
/// copy on slicing and multiply without SIMD, which a decision cannot afford.
/// </summary>
internal readonly struct RowMatrix
{
    private readonly double[] _values;
    private readonly int _offset;
    private readonly int _stride;

    public RowMatrix(int rows, int columns)
        : this(new double[checked(rows * columns)], 0, rows, columns, columns)
    {
    }

    public RowMatrix(double[] values, int offset, int rows, int columns, int stride) =>
        (_values, _offset, Rows, Columns, _stride) = (values, offset, rows, columns, stride);

    public int Rows { get; }

    public int Columns { get; }

    public Span<double> this[int row] => _values.AsSpan(_offset + (row * _stride), Columns);

    public ref double this[int row, int column] => ref _values[_offset + (row * _stride) + column];

    /// <summary>A new matrix with the rows of each part in turn.</summary>
    public static RowMatrix Stack(IReadOnlyList<RowMatrix> parts)
    {
        var stack = new RowMatrix(parts.Sum(part => part.Rows), parts[0].Columns);
        var row = 0;
        foreach (var part in parts)
        {
            part.CopyTo(stack.SliceRows(row, part.Rows));
            row += part.Rows;
        }

        return stack;
    }

    public RowMatrix SliceRows(int first, int count) => first >= 0 && count >= 0 && first + count <= Rows
        ? new(_values, _offset + (first * _stride), count, Columns, _stride)
        : throw new ArgumentOutOfRangeException(nameof(count));

    public RowMatrix SliceColumns(int first, int count) => first >= 0 && count >= 0 && first + count <= Columns
        ? new(_values, _offset + first, Rows, count, _stride)
        : throw new ArgumentOutOfRangeException(nameof(count));

    /// <summary>The same values, in the same order, as rows of another length. Not for a slice of columns.</summary>
    public RowMatrix Reshape(int rows, int columns) => _stride == Columns && rows * columns == Rows * Columns
        ? new(_values, _offset, rows, columns, columns)
        : throw new ArgumentOutOfRangeException(nameof(rows));

    public RowMatrix Copy()
    {
        var copy = new RowMatrix(GC.AllocateUninitializedArray<double>(Rows * Columns), 0, Rows, Columns, Columns);
        CopyTo(copy);
        return copy;
    }

    public void CopyTo(RowMatrix destination)
    {
        for (var row = 0; row < Rows; row++)
        {
            this[row].CopyTo(destination[row]);
        }
    }

    public void Clear()
    {
        for (var row = 0; row < Rows; row++)
        {
            this[row].Clear();
        }
    }

    /// <summary>Adds <paramref name="weight"/> × <paramref name="other"/> in place.</summary>
    public void Add(RowMatrix other, double weight = 1)
    {
        for (var row = 0; row < Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(other[row], weight, this[row], this[row]);
        }
    }

    public void Scale(double factor)
    {
        for (var row = 0; row < Rows; row++)
        {
            TensorPrimitives.Multiply(this[row], factor, this[row]);
        }
    }

    /// <summary>Takes each row's mean from it.</summary>
    public void CentreRows()
    {
        for (var row = 0; row < Rows; row++)
        {
            TensorPrimitives.Subtract(this[row], TensorPrimitives.Sum<double>(this[row]) / Columns, this[row]);
        }
    }

    /// <summary>The sum of the products of matching entries.</summary>
    public double Dot(RowMatrix other)
    {
        double sum = 0;
        for (var row = 0; row < Rows; row++)
        {
            sum += TensorPrimitives.Dot<double>(this[row], other[row]);
        }

        return sum;
    }

    public double Trace()
    {
        double sum = 0;
        for (var row = 0; row < Rows; row++)
        {
            sum += this[row, row];
        }

        return sum;
    }
}

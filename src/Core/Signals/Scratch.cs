namespace AoBci.Core.Signals;

/// <summary>Working memory for one thread. It grows to the largest need, and from then on nothing is allocated.</summary>
internal sealed class Scratch
{
    private double[] _values = [];
    private int _used;

    /// <summary>A matrix with arbitrary contents, valid until the innermost open scope ends.</summary>
    public RowMatrix Take(int rows, int columns)
    {
        var end = checked(_used + (rows * columns));
        if (end > _values.Length)
        {
            // Matrices already taken keep the old array alive.
            _values = GC.AllocateUninitializedArray<double>(Math.Max(end, 2 * _values.Length));
        }

        var matrix = new RowMatrix(_values, _used, rows, columns, columns);
        _used = end;
        return matrix;
    }

    public Span<double> Take(int count) => Take(1, count)[0];

    /// <summary>Disposing of the scope frees all that was taken inside it.</summary>
    public Scope Open() => new(this, _used);

    internal readonly struct Scope(Scratch owner, int used) : IDisposable
    {
        public void Dispose() => owner._used = used;
    }
}

using System.Numerics;

namespace AoBci.Core.Signals;

/// <summary>As many doubles as any processor takes at once.</summary>
internal readonly struct PortableLanes(Vector<double> values) : ILanes<PortableLanes>
{
    private readonly Vector<double> _values = values;

    public static int Count => Vector<double>.Count;

    public static PortableLanes Load(ref double source, nuint offset) => new(Vector.LoadUnsafe(ref source, offset));

    public static PortableLanes Broadcast(double value) => new(Vector.Create(value));

    public PortableLanes Plus(PortableLanes a, PortableLanes b) => new(Vector.MultiplyAddEstimate(a._values, b._values, _values));

    public PortableLanes Head(double count) => new(_values & Vector.LessThan<double>(Vector<double>.Indices, Vector.Create(count)));

    public double Sum() => Vector.Sum(_values);

    public void Store(ref double destination, nuint offset) => _values.StoreUnsafe(ref destination, offset);
}

using System.Runtime.Intrinsics;

namespace AoBci.Core.Signals;

/// <summary>Eight doubles, for a processor with AVX-512.</summary>
internal readonly struct WideLanes(Vector512<double> values) : ILanes<WideLanes>
{
    private readonly Vector512<double> _values = values;

    public static int Count => Vector512<double>.Count;

    public static WideLanes Load(ref double source, nuint offset) => new(Vector512.LoadUnsafe(ref source, offset));

    public static WideLanes Broadcast(double value) => new(Vector512.Create(value));

    public WideLanes Plus(WideLanes a, WideLanes b) => new(Vector512.MultiplyAddEstimate(a._values, b._values, _values));

    public WideLanes Head(double count) => new(_values & Vector512.LessThan(Vector512<double>.Indices, Vector512.Create(count)));

    public double Sum() => Vector512.Sum(_values);

    public void Store(ref double destination, nuint offset) => _values.StoreUnsafe(ref destination, offset);
}

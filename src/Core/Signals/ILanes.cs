namespace AoBci.Core.Signals;

/// <summary>
/// The few operations that <see cref="Products"/> needs of a vector of doubles, so that one kernel serves each width.
/// .NET keeps its own such interface internal, and its 512-bit vectors are several times slower where they are emulated.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf Load(ref double source, nuint offset);

    static abstract TSelf Broadcast(double value);

    /// <summary>This + a·b.</summary>
    TSelf Plus(TSelf a, TSelf b);

    /// <summary>The first <paramref name="count"/> lanes, and zero in the others.</summary>
    TSelf Head(double count);

    double Sum();

    void Store(ref double destination, nuint offset);
}

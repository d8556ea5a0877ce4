namespace AoBci.Core.Decoding.Sliding;

/// <summary>All that sets one sliding decoder apart from another.</summary>
/// <param name="Learn">From the windows of two classes.</param>
/// <param name="MemorySeconds">The time in which an earlier window's weight falls by 1/e; 0 to judge each window alone.</param>
internal sealed record Recipe(DecoderFamily Family, string Name, Func<TrainingWindows, Duel> Learn, double MemorySeconds, Func<SlidingSetup, Passband[]> Bands);

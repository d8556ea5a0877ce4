namespace AoBci.Core.Decoding.Visual;

/// <summary>Tells which target was watched. One thread at a time may use it.</summary>
internal interface IVisualDecoder
{
    /// <summary>Replaces what was learned. A decoder that needs no training ignores it.</summary>
    /// <exception cref="InputException">The calibration holds too few usable trials.</exception>
    void Train(Calibration calibration);

    /// <summary>Never throws on bad signal: such a window is no decision, with the reason.</summary>
    Verdict Decide(Epoch epoch);
}

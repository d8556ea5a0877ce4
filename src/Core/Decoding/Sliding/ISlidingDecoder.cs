namespace AoBci.Core.Decoding.Sliding;

/// <summary>Tells a person's state from one window after another. The same calls give the same results. One thread at a time may use it.</summary>
internal interface ISlidingDecoder
{
    /// <summary>
    /// Replaces what was learned, and resets. Each epoch is one whole trial, cut by <see cref="SlidingSetup.TrialLayout"/>,
    /// over which the decoder slides its own windows. <see cref="Calibration.Continuous"/> is not used.
    /// </summary>
    /// <exception cref="InputException">A class has too few usable trials. What was learned before is kept.</exception>
    void Train(Calibration calibration);

    /// <summary>Judges the window one step after the last. Never throws on bad signal: such a window is no decision, with the reason.</summary>
    Verdict Decide(Epoch epoch);

    /// <summary>Forgets the evidence of earlier windows. Call it before each trial, and after a pause.</summary>
    void Reset();

    /// <summary>What was learned, in a versioned form.</summary>
    /// <exception cref="InvalidOperationException">Nothing has been learned.</exception>
    byte[] Save();

    /// <summary>Takes the place of <see cref="Train"/>.</summary>
    /// <exception cref="InputException">The bytes are damaged, or are from a newer version, another decoder or another setup.</exception>
    void Restore(byte[] saved);
}

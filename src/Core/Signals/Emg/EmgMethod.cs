namespace AoBci.Core.Signals.Emg;

/// <summary>How a burst is told from rest in the Teager–Kaiser energy.</summary>
internal enum EmgMethod
{
    /// <summary>Chaisaen et al. 2020: the 3 Hz envelope stays above the mean plus 10 SD of rest for more than five samples.</summary>
    Envelope,

    /// <summary>Ravi et al. 2025: the energy at 100–200 Hz passes a threshold, which here is found automatically.</summary>
    HighBand,
}

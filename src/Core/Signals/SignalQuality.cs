namespace AoBci.Core.Signals;

public enum SignalQuality
{
    Good,
    Flat,
    Railed,
    Mains,
    Noisy,
}

namespace AoBci.Core.Signals;

public enum ChannelKind
{
    Eeg,
    Eog,
    Emg,
    Ecg,
    Trigger,
    Other,
}

namespace AoBci.Core.Signals;

internal static class ChannelKinds
{
    private static readonly (string Word, ChannelKind Kind)[] Words =
    [
        ("EOG", ChannelKind.Eog), ("EMG", ChannelKind.Emg), ("ECG", ChannelKind.Ecg), ("EKG", ChannelKind.Ecg),
        ("STATUS", ChannelKind.Trigger), ("TRIG", ChannelKind.Trigger), ("STIM", ChannelKind.Trigger), ("MARKER", ChannelKind.Trigger),
        ("PHOTO", ChannelKind.Other), ("RESP", ChannelKind.Other), ("AUX", ChannelKind.Other), ("ACC", ChannelKind.Other),
        ("GYRO", ChannelKind.Other), ("COUNTER", ChannelKind.Other), ("BATTERY", ChannelKind.Other), ("EVENT", ChannelKind.Trigger),
        ("ERGO", ChannelKind.Other), ("GSR", ChannelKind.Other), ("PPG", ChannelKind.Other), ("PLET", ChannelKind.Other),
    ];

    /// <summary>What a channel measures, from its label or declared type. Any other voltage is taken for EEG.</summary>
    public static ChannelKind Infer(string description, bool isVoltage)
    {
        foreach (var (word, kind) in Words)
        {
            if (description.Contains(word, StringComparison.OrdinalIgnoreCase))
            {
                return kind;
            }
        }

        // BioSemi's EXG1 to EXG8 are loose electrodes, placed anywhere or nowhere; OpenBCI's "EXG Channel 0" is EEG.
        var isExternal = description is ['E', 'X', 'G', >= '1' and <= '8'];
        return isVoltage && !isExternal ? ChannelKind.Eeg : ChannelKind.Other;
    }
}

using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;
using AoBci.Core.Signals.Emg;

namespace AoBci.Core.Sessions;

/// <summary>Which channels of a session carry EMG.</summary>
internal static class MuscleChannels
{
    /// <summary>None unless this is the stream that carries the session's EMG.</summary>
    public static List<MappedChannel> Of(SessionManifest manifest, XdfChunk.Header stream) =>
        stream.StreamId != (manifest.EmgStream ?? SessionStreams.Eeg) ? [] : manifest.EmgStream is null ? Beside(stream.Info, manifest.Montage) : In(stream.Info);

    /// <summary>Those of the EEG stream that the montage labels as EMG.</summary>
    public static List<MappedChannel> Beside(StreamInfo eeg, Montage montage) =>
        eeg.NominalRateHz < EmgSignal.LeastRateHz ? [] : [.. montage.Map(eeg).Where(channel => channel.Kind == ChannelKind.Emg)];

    /// <summary>In the stream that the clinician chose for it: the channels that say so, or else every voltage, since few amplifiers know what they are wired to.</summary>
    public static List<MappedChannel> In(StreamInfo emg)
    {
        var channels = emg.CarriesSignal && emg.NominalRateHz >= EmgSignal.LeastRateHz ? Montage.AsDeclared(emg, mainsHz: 0).Map(emg) : [];
        return channels.Where(channel => channel.Kind == ChannelKind.Emg).ToList() is [_, ..] labelled
            ? labelled
            : [.. channels.Where(channel => channel.Kind == ChannelKind.Eeg || (channel.Kind == ChannelKind.Other && channel.Unit.Length == 0 && channel.Label.Length == 0))];
    }
}

namespace AoBci.Core.Signals;

/// <summary>What the clinician knows about an EEG stream that the stream may not say, or says wrongly.</summary>
/// <param name="Labels">A name for each of the stream's channels, in order; empty for one that is not used.</param>
/// <param name="Unit">The true unit of the voltage channels; null to believe the stream.</param>
public sealed record Montage(IReadOnlyList<string> Labels, double MainsHz, string? Unit = null)
{
    /// <summary>Where the reference electrode is, in words; null if nobody said.</summary>
    public string? Reference { get; init; }

    public static Montage AsDeclared(StreamInfo stream, double mainsHz) => new([.. stream.Channels.Select(channel => channel.Label)], mainsHz);

    public IReadOnlyList<MappedChannel> Map(StreamInfo stream)
    {
        if (Labels.Count != stream.Channels.Count)
        {
            throw new InputException($"The stream {stream.Name} now has {stream.Channels.Count} channels, but {Labels.Count} were mapped. Map its channels again.");
        }

        return [.. stream.Channels.Select((channel, index) => Map(stream, channel, index))];
    }

    /// <summary>The channels called <paramref name="wanted"/>, or every named EEG channel if none is asked for.</summary>
    /// <exception cref="InputException">One is missing or doubled: a channel is never guessed from its position.</exception>
    public IReadOnlyList<MappedChannel> Pick(StreamInfo stream, IReadOnlyList<string> wanted)
    {
        var channels = Map(stream);
        var unlabelled = channels.Count(channel => channel.Label.Length == 0);
        var unlabelledNote = unlabelled == 0 ? "" : $" {unlabelled} of the {channels.Count} channels of {stream.Name} have no label.";
        if (wanted.Count == 0)
        {
            List<MappedChannel> eeg = [.. channels.Where(channel => channel.Kind == ChannelKind.Eeg && channel.Label.Length > 0)];
            return eeg.Count > 0 ? eeg : throw new InputException($"There is no labelled EEG channel to decode.{unlabelledNote} Name the channels that carry EEG.");
        }

        var missing = wanted.Where(name => !Labels.Any(label => ChannelNames.Match(label, name))).ToList();
        if (missing.Count > 0)
        {
            throw new InputException($"The protocol needs {string.Join(", ", missing)}, and no channel is labelled so.{unlabelledNote} Say which channel carries each.");
        }

        return [.. wanted.Select(name => channels[ChannelNames.IndexOf(name, Labels)])];
    }

    private MappedChannel Map(StreamInfo stream, StreamChannel channel, int index)
    {
        var label = Labels[index].Trim();
        var declaredScale = Voltage.MicrovoltsPer(channel.Unit);

        // By LSL's convention, an EEG stream that declares no unit is in microvolts.
        var mayBeEeg = declaredScale is not null || IsEeg(channel.Type) || (channel is { Unit: "", Type: "" } && IsEeg(stream.Type));
        var kind = Electrodes.Position(label) is null ? ChannelKinds.Infer($"{channel.Type} {label}".Trim(), mayBeEeg) : ChannelKind.Eeg;
        var isBiosignal = kind is not (ChannelKind.Other or ChannelKind.Trigger);
        var scale = (isBiosignal && Unit is not null ? Voltage.MicrovoltsPer(Unit) : null) ?? declaredScale ?? (isBiosignal && channel.Unit.Length == 0 ? 1 : null);
        return new MappedChannel(index, label, kind, scale is null ? channel.Unit : Voltage.Microvolts, scale ?? 1);
    }

    private static bool IsEeg(string type) => type.Equals("EEG", StringComparison.OrdinalIgnoreCase);
}

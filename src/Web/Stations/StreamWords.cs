using AoBci.Core.Messages;
using AoBci.Web.Design;

namespace AoBci.Web.Stations;

internal static class StreamWords
{
    public static string Describe(StreamOffer stream)
    {
        var shape = stream.Info.CarriesSignal ? $"{Words.Count(stream.Info.Channels.Count, "channel")}, {stream.Info.NominalRateHz:0.##} Hz" : "markers";
        var inUse = stream.RecordedBy is null ? "" : $", in use at {stream.RecordedBy}";
        return $"{stream.Info.Name} ({shape}{Origin(stream)}{inUse})";
    }

    /// <summary>Why the stream may be another patient's. Null if nothing suggests that.</summary>
    public static string? Warning(StreamOffer stream)
    {
        if (stream.RecordedBy is { } station)
        {
            return $"This stream, from {stream.Host}, is being recorded at {station}. "
                + "It is probably another patient's, so choose a different one.";
        }

        if (stream.IsRemote)
        {
            return $"This stream comes from {stream.Host}, which is not the station's computer. "
                + "Make sure that it is this patient's.";
        }

        return null;
    }

    private static string Origin(StreamOffer stream)
    {
        var replay = stream.Kind == SourceKind.Replay ? ", replay" : "";
        if (stream.IsRemote)
        {
            return $"{replay}, from another computer, {stream.Host}";
        }

        return replay.Length > 0 || stream.Host.Length == 0 ? replay : $", from {stream.Host}";
    }
}

using AoBci.Core.Messages;
using AoBci.Web.Design;

namespace AoBci.Web.Stations;

internal static class StreamWords
{
    public static string Describe(StreamOffer stream)
    {
        var shape = stream.Info.CarriesSignal ? $"{Words.Count(stream.Info.Channels.Count, "channel")}, {stream.Info.NominalRateHz:0.##} Hz" : "markers";
        var origin = stream.Kind == SourceKind.Replay ? ", replay" : stream.Host.Length > 0 ? $", from {stream.Host}" : "";
        return $"{stream.Info.Name} ({shape}{origin})";
    }
}

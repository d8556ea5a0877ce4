using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Signals;

namespace AoBci.Core.Protocols;

/// <summary>Channels that do not exist, that the decoder needs, or that the stations do not offer.</summary>
internal static class ProtocolAdviceOnChannels
{
    private const string Decoded = "decoding.channels";

    public static IEnumerable<ProtocolAdvice> For(Protocol protocol, IReadOnlyDictionary<string, IReadOnlyList<string>> stations)
    {
        var channels = protocol.Decoding.Channels;
        var isMotor = protocol.Decoding.Sliding is { Family: not DecoderFamily.Watch };
        if (channels.Count > 0 && protocol.Blocks.Any(block => block.IsDecoded) && !channels.Any(name => isMotor ? IsIn(name, "C", "FC", "CP") : IsIn(name, "O", "PO", "I")))
        {
            yield return new(Decoded, isMotor
                ? "No decoded channel is central, where movement shows. Add some, such as C3, Cz and C4."
                : "No decoded channel is occipital, where the response to a stimulus shows. Add some, such as O1, Oz and O2.");
        }

        foreach (var (field, names) in new[] { (Decoded, channels), ("needs.channels", protocol.Needs?.Channels ?? []) })
        {
            if (names.Where(name => Electrodes.Position(name) is null).ToList() is [_, ..] unknown)
            {
                yield return new(field, $"No 10-10 electrode is called {string.Join(" or ", unknown)}. Check the spelling, such as the letter O against a zero.");
            }

            foreach (var (station, labels) in stations)
            {
                if (names.Where(name => !labels.Any(label => ChannelNames.Match(label, name))).ToList() is [_, ..] lacking)
                {
                    yield return new(field, $"No stream of the station {station} has a channel labelled {string.Join(" or ", lacking)}. Name its channels at set-up, or choose others.");
                }
            }
        }
    }

    private static bool IsIn(string name, params string[] rows) =>
        Electrodes.Position(name) is not null && rows.Contains(ChannelNames.Bare(name).TrimEnd([.. "0123456789zZ"]), StringComparer.OrdinalIgnoreCase);
}

using System.Xml.Linq;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sources;

/// <summary>
/// The one rule for whether a stream is the one that a clinician chose. A name proves nothing: every OpenBCI GUI
/// has the same name and source id, and a connector keeps both when its rate or channels change.
/// </summary>
/// <param name="SourceId">Null where it was not stored, and then any is accepted.</param>
/// <param name="Kind">Null where it was not stored, and then any is accepted.</param>
internal sealed record StreamIdentity(StreamInfo Info, string Host, string? SourceId, SourceKind? Kind)
{
    public string Name => Info.Name;

    public static StreamIdentity Of(StreamOffer stream) => new(stream.Info, stream.Host, stream.SourceId, stream.Kind);

    /// <summary>Of a stream in a session's file.</summary>
    public static StreamIdentity Of(XdfChunk.Header header, SourceKind? kind)
    {
        var description = header.Xml is null ? null : XElement.Parse(header.Xml);
        var host = description?.Element("hostname")?.Value ?? "";
        return new StreamIdentity(header.Info, host, description?.Element("source_id")?.Value, kind);
    }

    public bool Matches(StreamOffer stream) => stream.Info.Name == Name && !Differences(stream).Any();

    /// <summary>Says how the closest stream of the same name differs. Null if there is no such stream.</summary>
    public string? DescribeMismatch(IEnumerable<StreamOffer> streams)
    {
        var closest = streams
            .Where(stream => stream.Info.Name == Name && !Matches(stream))
            .OrderByDescending(IsFromSameHost)
            .ThenBy(stream => stream.Id, StringComparer.Ordinal)
            .FirstOrDefault();
        if (closest is null)
        {
            return null;
        }

        return $"Another stream is called {Name}, but it is not used: {string.Join("; ", Differences(closest))}.";
    }

    private static string Shown(string text) => text.Length == 0 ? "(none)" : text;

    private bool IsFromSameHost(StreamOffer stream) => stream.Host.Equals(Host, StringComparison.OrdinalIgnoreCase);

    private IEnumerable<string> Differences(StreamOffer stream)
    {
        if (!IsFromSameHost(stream))
        {
            yield return $"it comes from the computer {Shown(stream.Host)}, not {Shown(Host)}";
        }

        if (Kind is { } kind && stream.Kind != kind)
        {
            yield return $"its origin is {stream.Kind}, not {kind}";
        }

        if (SourceId is not null && stream.SourceId is not null && stream.SourceId != SourceId)
        {
            yield return $"its device is {Shown(stream.SourceId)}, not {Shown(SourceId)}";
        }

        var other = stream.Info;
        if (other.NominalRateHz != Info.NominalRateHz)
        {
            yield return $"its rate is {other.NominalRateHz} Hz, not {Info.NominalRateHz} Hz";
        }

        if (other.Type != Info.Type)
        {
            yield return $"its type is {Shown(other.Type)}, not {Shown(Info.Type)}";
        }

        if (other.Format != Info.Format)
        {
            yield return $"its samples are {other.Format}, not {Info.Format}";
        }

        foreach (var difference in ChannelDifferences(other.Channels))
        {
            yield return difference;
        }
    }

    private IEnumerable<string> ChannelDifferences(IReadOnlyList<StreamChannel> channels)
    {
        if (channels.Count != Info.Channels.Count)
        {
            return [$"its number of channels is {channels.Count}, not {Info.Channels.Count}"];
        }

        string?[] differences =
        [
            FirstDifference(channels, "label", channel => channel.Label),
            FirstDifference(channels, "unit", channel => channel.Unit),
            FirstDifference(channels, "type", channel => channel.Type),
        ];
        return differences.OfType<string>();
    }

    private string? FirstDifference(
        IReadOnlyList<StreamChannel> channels, string field, Func<StreamChannel, string> read)
    {
        for (var index = 0; index < channels.Count; index++)
        {
            var found = read(channels[index]);
            var expected = read(Info.Channels[index]);
            if (found != expected)
            {
                return $"the {field} of channel {index + 1} is {Shown(found)}, not {Shown(expected)}";
            }
        }

        return null;
    }
}

using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Xdf;

/// <summary>One piece of a stream, as it arrives live and as an XDF file stores it. Timestamps are raw, in seconds.</summary>
public abstract record XdfChunk(int StreamId)
{
    /// <param name="Xml">The stream's own description, kept word for word; null to write one from <paramref name="Info"/>.</param>
    public sealed record Header(int StreamId, StreamInfo Info, string? Xml = null) : XdfChunk(StreamId);

    /// <param name="Values">[sample][channel], flattened.</param>
    public sealed record Numbers(int StreamId, double[] Timestamps, double[] Values) : XdfChunk(StreamId);

    /// <param name="Values">[sample][channel], flattened.</param>
    public sealed record Texts(int StreamId, double[] Timestamps, string[] Values) : XdfChunk(StreamId);

    /// <summary>At <paramref name="Time"/> on the stream's clock, the recorder's clock was ahead by <paramref name="OffsetSeconds"/>.</summary>
    public sealed record ClockOffset(int StreamId, double Time, double OffsetSeconds) : XdfChunk(StreamId);

    public sealed record Footer(int StreamId) : XdfChunk(StreamId);

    /// <summary>Each sample read as a marker: the text or number in its first channel.</summary>
    internal IEnumerable<(double Timestamp, string Text)> Markers() => this switch
    {
        Texts texts => texts.Timestamps.Select((time, sample) => (time, texts.Values[sample * (texts.Values.Length / texts.Timestamps.Length)])),
        Numbers numbers => numbers.Timestamps.Select((time, sample) => (time, $"{numbers.Values[sample * (numbers.Values.Length / numbers.Timestamps.Length)]}")),
        _ => [],
    };
}

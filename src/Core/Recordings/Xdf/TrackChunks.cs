using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Xdf;

/// <summary>A track and its markers as XDF chunks, in order of time from zero.</summary>
internal static class TrackChunks
{
    public static StreamInfo InfoOf(Track track) => new(track.IsSimulated ? "Simulated EEG" : "EEG", "EEG", track.RateHz, SampleFormat.Real32,
        [.. track.Channels.Select(channel => new StreamChannel(Printable(channel.Label), Printable(channel.Unit), $"{channel.Kind}".ToUpperInvariant()))]);

    public static IEnumerable<XdfChunk> Of(Track track)
    {
        yield return new XdfChunk.Header(SessionStreams.Eeg, InfoOf(track));
        yield return new XdfChunk.Header(SessionStreams.FollowedMarkers, SessionStreams.MarkersInfo with { Name = "Markers" });
        var (markers, first) = (new Queue<RecordingEvent>(track.Recording.Events), 0L);

        // A quarter of a second at most, as from an amplifier, which is what a decoder's history expects.
        var step = (int)Math.Clamp(track.RateHz / 4, 1, Math.Max(1, 8192 / track.Channels.Count));
        foreach (var block in track.Blocks())
        {
            for (int start = 0, count; start < block[0].Length; start += count, first += count)
            {
                var chunk = Interleave(block, start, count = Math.Min(step, block[0].Length - start), track.SecondsAt(first), track.RateHz);
                while (markers.TryPeek(out var marker) && marker.OnsetSeconds <= chunk.Timestamps[^1])
                {
                    yield return ChunkOf(markers.Dequeue());
                }

                yield return chunk;
            }
        }

        foreach (var late in markers)
        {
            yield return ChunkOf(late);
        }
    }

    public static void Write(Track track, Stream output)
    {
        using var writer = new XdfWriter(output);
        foreach (var chunk in Of(track))
        {
            writer.Write(chunk);
        }

        writer.WriteFooters();
    }

    private static XdfChunk.Texts ChunkOf(RecordingEvent marker) => new(SessionStreams.FollowedMarkers, [marker.OnsetSeconds], [marker.Text]);

    private static XdfChunk.Numbers Interleave(ReadOnlyMemory<double>[] block, int start, int count, double seconds, double rateHz)
    {
        var values = new double[count * block.Length];
        for (var channel = 0; channel < block.Length; channel++)
        {
            var samples = block[channel].Span.Slice(start, count);
            for (var sample = 0; sample < count; sample++)
            {
                values[(sample * block.Length) + channel] = (float)samples[sample];
            }
        }

        return new(SessionStreams.Eeg, [.. Enumerable.Range(0, count).Select(sample => seconds + (sample / rateHz))], values);
    }

    private static string Printable(string text) => string.Concat(text.Where(System.Xml.XmlConvert.IsXmlChar));
}

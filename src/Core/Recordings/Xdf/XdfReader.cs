using AoBci.Core.Messages;
using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Xdf;

/// <summary>Reads an XDF file as a recording. Time counts from the first sample of its EEG stream, whose channels come first.</summary>
internal static class XdfReader
{
    public static Recording Read(string path)
    {
        var warnings = new List<string>();
        var byStream = ReadChunks(path, warnings).GroupBy(chunk => chunk.StreamId).Select(chunks => (Header: (XdfChunk.Header)chunks.First(), Chunks: chunks.ToList())).ToList();
        var manifest = byStream.Where(stream => stream.Header.Info.Type == SessionStreams.EventsInfo.Type)
            .SelectMany(stream => stream.Chunks.SelectMany(SessionStreams.EventsIn))
            .Select(timed => timed.Event).OfType<SessionEvent.Opened>().FirstOrDefault()?.Manifest;
        var streams = byStream
            .Where(stream => stream.Header.Info.Type != SessionStreams.EventsInfo.Type)
            .OrderByDescending(stream => manifest is null ? stream.Header.Info.Type.Equals("EEG", StringComparison.OrdinalIgnoreCase) : stream.Header.StreamId == SessionStreams.Eeg)
            .Select(stream => (stream.Header.StreamId, Contents: new XdfStreamContents(stream.Header.Info, stream.Chunks, asLive: manifest is not null)))
            .ToList();
        var signals = streams.Where(stream => stream.Contents.Timeline.Count > 0).ToList();
        var markers = streams.SelectMany(stream => stream.Contents.Markers).OrderBy(marker => marker.Time).ToList();
        var timeline = signals.FirstOrDefault().Contents?.Timeline;

        warnings.AddRange(Cautions(manifest, [.. streams.Select(stream => stream.Contents)], timeline));
        var channels = signals.SelectMany(stream => stream.Contents.Channels(
            stream.StreamId == SessionStreams.Eeg && manifest?.Montage.Labels.Count == stream.Contents.Info.Channels.Count ? manifest.Montage : Montage.AsDeclared(stream.Contents.Info, 0)));
        var (events, gaps) = timeline is null ? ([.. markers.Select(marker => new RecordingEvent(marker.Time - markers[0].Time, marker.Text))], []) : Place(markers, timeline);
        return new Recording(path, "XDF", [.. channels], events, gaps, warnings);
    }

    private static List<XdfChunk> ReadChunks(string path, List<string> warnings)
    {
        using var file = InputFile.Open(path);
        var (parser, chunks) = (new XdfParser(), new List<XdfChunk>());
        try
        {
            foreach (var chunk in parser.Read(file))
            {
                chunks.Add(chunk);
            }

            if (parser.Position < file.Length || chunks.Count == 0 || chunks.Count(chunk => chunk is XdfChunk.Footer) < chunks.Count(chunk => chunk is XdfChunk.Header))
            {
                warnings.Add($"The file was cut short or is still being written. It was read up to its last whole chunk, at byte {parser.Position}.");
            }
        }
        catch (InvalidDataException fault)
        {
            warnings.Add(chunks.Count > 0
                ? $"The file is damaged at byte {parser.Position} ({fault.Message}), and was read up to there."
                : throw new InputException($"It is not a readable XDF file, for {fault.Message}. Copy it again from where it was recorded.", fault));
        }

        return chunks;
    }

    private static (List<RecordingEvent> Events, List<Gap> Gaps) Place(List<(double Time, string Text)> markers, SampleTimeline timeline)
    {
        var rateHz = timeline.RateHz;
        List<double> missingBeforeRun = [0];
        List<Gap> gaps = [];
        foreach (var (run, seconds) in timeline.GapSeconds.Index())
        {
            gaps.Add(new Gap((timeline.Runs[run].End / rateHz) + missingBeforeRun[run], seconds));
            missingBeforeRun.Add(missingBeforeRun[run] + seconds);
        }

        var events = markers.Select(marker =>
        {
            var run = timeline.RunAt(marker.Time);
            return new RecordingEvent((timeline.Runs[run].PositionAt(marker.Time) / rateHz) + missingBeforeRun[run], marker.Text);
        });
        return ([.. events], gaps);
    }

    private static IEnumerable<string> Cautions(SessionManifest? manifest, List<XdfStreamContents> streams, SampleTimeline? main)
    {
        if (manifest is { Source: not SourceKind.Live })
        {
            yield return manifest.Source == SourceKind.Simulated ? "This session is simulated: no person was recorded." : "This session is a replay of an earlier recording.";
        }

        foreach (var stream in streams)
        {
            if (stream.ClockWasReset)
            {
                yield return $"The clock of {stream.Info.Name} was reset, so times near the reset are less certain.";
            }

            if (stream.Info.CarriesSignal && stream.Timeline.Count == 0)
            {
                yield return $"The stream {stream.Info.Name} ({stream.Info.Type}) holds no samples.";
            }
            else if (stream.Info.CarriesSignal && main is not null && stream.Timeline != main)
            {
                var leadSeconds = stream.Timeline.Runs[0].FirstTimestamp - main.Runs[0].FirstTimestamp;
                yield return $"The stream {stream.Info.Name} ({stream.Info.Type}) starts at {leadSeconds:0.###} s and has {stream.Timeline.GapSeconds.Count} gaps of its own; events and gaps are timed by the first stream.";
            }
        }
    }
}

using AoBci.Core.Messages;
using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Xdf;

/// <summary>Reads an XDF file as a recording. Time counts from the first sample of its EEG stream, whose channels come first.</summary>
internal static class XdfReader
{
    public static Recording Read(string path, bool inParts)
    {
        var warnings = new List<string>();
        var byStream = ReadChunks(path, warnings, inParts).GroupBy(chunk => chunk.StreamId).Select(chunks => (Header: (XdfChunk.Header)chunks.First(), Chunks: chunks.ToList())).ToList();
        var story = byStream.Where(stream => stream.Header.Info.Type == SessionStreams.EventsInfo.Type).SelectMany(stream => stream.Chunks.SelectMany(SessionStreams.EventsIn)).ToList();
        var manifest = story.Select(timed => timed.Event).OfType<SessionEvent.Opened>().FirstOrDefault()?.Manifest;
        var streams = byStream
            .Where(stream => stream.Header.Info.Type != SessionStreams.EventsInfo.Type)
            .OrderByDescending(stream => manifest is null ? stream.Header.Info.Type.Equals("EEG", StringComparison.OrdinalIgnoreCase) : stream.Header.StreamId == SessionStreams.Eeg)
            .Select(stream => (stream.Header.StreamId, Contents: new XdfStreamContents(stream.Header.Info, stream.Chunks, asLive: manifest is not null)))
            .ToList();
        var signals = streams.Where(stream => stream.Contents.Timeline.Count > 0).ToList();
        var markers = streams.SelectMany(stream => stream.Contents.Markers).OrderBy(marker => marker.Time).ToList();
        var timeline = signals.FirstOrDefault().Contents?.Timeline;

        warnings.AddRange(Cautions(manifest, [.. streams.Select(stream => stream.Contents)], timeline));
        Montage MontageOf(int streamId, StreamInfo stream) => streamId == SessionStreams.Eeg && manifest?.Montage.Labels.Count == stream.Channels.Count ? manifest.Montage : Montage.AsDeclared(stream, 0);
        var parts = inParts && signals is [var (mainId, main), ..] ? Parts(path, mainId, MontageOf(mainId, main.Info).Map(main.Info), main.Timeline) : null;
        warnings.AddRange(parts is null ? [] : signals.Skip(1).Select(stream => $"The stream {stream.Contents.Info.Name} has a clock of its own, and is left out."));
        var channels = parts?.First() ?? [.. signals.SelectMany(stream => stream.Contents.Channels(MontageOf(stream.StreamId, stream.Contents.Info)))];
        var (events, gaps) = timeline is null ? ([.. markers.Select(marker => new RecordingEvent(marker.Time - markers[0].Time, marker.Text))], []) : Place(markers, timeline);
        var trials = story.FindAll(timed => timed.Event is SessionEvent.TrialStarted && double.IsFinite(timed.Time));
        return new Recording(path, "XDF", channels, events, gaps, warnings)
        {
            Parts = parts,
            Manifest = manifest,
            Trials = timeline is null ? [] : [.. Place(trials.ConvertAll(timed => (timed.Time, "")), timeline).Events.Zip(trials, (placed, timed) => (placed.OnsetSeconds, (SessionEvent.TrialStarted)timed.Event))],
        };
    }

    // It stops at the timeline's count, short of any damage and of whatever has been appended since.
    private static IEnumerable<IReadOnlyList<Channel>> Parts(string path, int streamId, IReadOnlyList<MappedChannel> mapped, SampleTimeline timeline)
    {
        using var file = InputFile.Open(path);
        var (values, left, rateHz) = (new List<double>(), timeline.Count, timeline.RateHz);
        foreach (var chunk in new XdfParser(only: streamId).Read(file).OfType<XdfChunk.Numbers>())
        {
            values.AddRange(chunk.Values);
            if ((left -= chunk.Timestamps.Length) <= 0 || values.Count >= RecordingLimits.PartValues)
            {
                yield return [.. mapped.Zip(Interleaved.Split([.. values], mapped.Count, mapped), (channel, samples) => new Channel(channel.DisplayName, channel.Kind, channel.Unit, rateHz, samples))];
                values.Clear();
            }

            if (left <= 0)
            {
                yield break;
            }
        }
    }

    private static List<XdfChunk> ReadChunks(string path, List<string> warnings, bool inParts)
    {
        using var file = InputFile.Open(path);
        var (parser, chunks) = (new XdfParser { SkipsSignalValues = inParts }, new List<XdfChunk>());
        List<int> signals = [];
        try
        {
            foreach (var chunk in parser.Read(file))
            {
                chunks.Add(inParts && chunk is XdfChunk.Numbers { Values.Length: > 0 } numbers && signals.Contains(chunk.StreamId) ? numbers with { Values = [] } : chunk);
                signals.AddRange(chunk is XdfChunk.Header { Info.CarriesSignal: true } ? [chunk.StreamId] : []);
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

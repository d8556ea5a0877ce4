using AoBci.Core.Messages;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Loading;

/// <summary>Reads a session's file twice: for its timing and events, and then for its samples. The full rate is never held in memory.</summary>
internal sealed class SessionReader(string path)
{
    private const int ChunksBetweenReports = 2000;
    private const int BytesBetweenBookmarks = 1 << 20;

    private readonly Dictionary<int, StreamClock> _clocks = [];
    private readonly ClockCorrection _followedClock = new();
    private readonly List<(double Time, SessionEvent Event)> _story = [];
    private readonly List<(double Time, string Text)> _markers = [];
    private readonly List<string> _warnings = [];
    private readonly Dictionary<int, long> _sampleCounts = [];
    private readonly List<Bookmark> _bookmarks = [new(0, [])];
    private readonly XdfParser _parser = new() { SkipsSignalValues = true };
    private SessionProgress _session = new();

    public IReadOnlyList<string> Warnings => _warnings;

    public double EndSeconds => _clocks.GetValueOrDefault(SessionStreams.Eeg) is { Runs.Count: > 0 } eeg
        ? eeg.Stretches(eeg, factor: 1)[^1].EndSeconds
        : 0;

    /// <returns>Null if the file is not a session.</returns>
    public static Recorded? Read(string path, double rateHz, Action<double> progress)
    {
        var reader = Open(path, fraction => progress(0.3 * fraction));
        return reader?.ReadSamples(rateHz, span: null, fraction => progress(0.3 + (0.7 * fraction)));
    }

    /// <summary>Makes the first pass, and keeps no sample.</summary>
    /// <returns>Null if the file is not a session.</returns>
    public static SessionReader? Open(string path, Action<double> progress)
    {
        var reader = new SessionReader(path);
        reader.ReadTiming(progress);
        return reader._session.Manifest is null ? null : reader;
    }

    /// <summary>Makes the second pass, over no more of the file than the span needs.</summary>
    /// <param name="span">In seconds from the first EEG sample; null for all.</param>
    public Recorded ReadSamples(double rateHz, (double From, double To)? span, Action<double> progress)
    {
        if (_clocks.GetValueOrDefault(SessionStreams.Eeg) is not { } main)
        {
            return new(new([], rateHz, [], []), [], [], [], _warnings) { Session = _session };
        }

        List<ChannelCollector> Collectors(ChannelKind kind, double wantedHz) =>
        [
            .. from stream in _clocks
               let channels = ChannelsOf(_session.Manifest!, stream.Key, stream.Value.Info, kind)
               where channels.Count > 0 && (stream.Value.Runs.Count > 0 || kind == ChannelKind.Eeg)
               select new ChannelCollector(stream.Key, stream.Value, main, channels, wantedHz, span),
        ];
        var eeg = Collectors(ChannelKind.Eeg, rateHz);
        var eog = Collectors(ChannelKind.Eog, rateHz);
        var emg = Collectors(ChannelKind.Emg, double.PositiveInfinity);
        Fill([.. eeg, .. eog, .. emg], progress);

        double Seconds(double time) => main.Runs.Count > 0 ? main.SecondsAt(time) : time - _story.FirstOrDefault().Time;
        var markers = _markers.Select(marker => new RecordingEvent(Seconds(marker.Time), marker.Text));
        return new(
            eeg.FirstOrDefault()?.Signal ?? new([], rateHz, [], []),
            eog.ConvertAll(collector => collector.Signal),
            emg.ConvertAll(collector => collector.Signal),
            [.. markers.OrderBy(marker => marker.OnsetSeconds)],
            _warnings)
        {
            Session = _session,
            Story = _story.ConvertAll(timed => (Seconds(timed.Time), timed.Event)),
        };
    }

    private void ReadTiming(Action<double> progress)
    {
        using var file = InputFile.Open(path);
        try
        {
            foreach (var (index, chunk) in _parser.Read(file).Index())
            {
                if (index == 0 && (chunk as XdfChunk.Header)?.Info.Type != SessionStreams.EventsInfo.Type)
                {
                    return;
                }

                if (index % ChunksBetweenReports == 0)
                {
                    progress((double)_parser.Position / file.Length);
                }

                Accept(chunk);
                Count(chunk);
            }
        }
        catch (InvalidDataException fault)
        {
            var position = _parser.Position;
            _warnings.Add($"The file is damaged at byte {position} ({fault.Message}), and was read up to there.");
        }

        Array.ForEach([.. _clocks.Values], clock => clock.Finish());
    }

    private void Count(XdfChunk chunk)
    {
        if (chunk is XdfChunk.Numbers samples)
        {
            _sampleCounts[chunk.StreamId] = _sampleCounts.GetValueOrDefault(chunk.StreamId) + samples.Timestamps.Length;
        }

        if (_parser.Position - _bookmarks[^1].Position >= BytesBetweenBookmarks)
        {
            _bookmarks.Add(new Bookmark(_parser.Position, new(_sampleCounts)));
        }
    }

    // The collectors know their samples from the first pass, which keeps this short of any damage and of what is new.
    private void Fill(List<ChannelCollector> collectors, Action<double> progress)
    {
        var start = _bookmarks.Last(bookmark =>
            collectors.TrueForAll(collector => bookmark.SamplesBefore(collector) <= collector.FirstNeeded));
        collectors.ForEach(collector => collector.StartAt(start.SamplesBefore(collector)));
        var byStream = collectors.ToLookup(collector => collector.StreamId);
        var parser = _parser.From(start.Position);
        using var file = InputFile.Open(path);
        using var chunks = parser.Read(file).OfType<XdfChunk.Numbers>().GetEnumerator();
        for (var index = 0; collectors.Exists(collector => !collector.IsDone) && chunks.MoveNext(); index++)
        {
            if (index % ChunksBetweenReports == 0)
            {
                progress((double)parser.Position / file.Length);
            }

            foreach (var collector in byStream[chunks.Current.StreamId])
            {
                collector.Add(chunks.Current);
            }
        }
    }

    private void Accept(XdfChunk chunk)
    {
        switch (chunk)
        {
            case { StreamId: SessionStreams.Events }:
                _session = _session.After(chunk);
                _story.AddRange(SessionStreams.EventsIn(chunk)
                    .Where(timed => double.IsFinite(timed.Time) && timed.Event is SessionEvent.TrialStarted or SessionEvent.SceneShown or SessionEvent.TrialAbandoned or SessionEvent.Ended));
                break;
            case XdfChunk.ClockOffset { StreamId: SessionStreams.FollowedMarkers } offset:
                _followedClock.Add(offset.Time, offset.OffsetSeconds);
                break;
            case { StreamId: SessionStreams.Markers or SessionStreams.FollowedMarkers } and not XdfChunk.Numbers { Values: [] }:
                _markers.AddRange(chunk.Markers().Where(marker => double.IsFinite(marker.Timestamp)).Select(marker => (_followedClock.Correct(marker.Timestamp), marker.Text)));
                break;
            case XdfChunk.Header { Info.CarriesSignal: true } header:
                _clocks[header.StreamId] = new StreamClock(header.Info);
                break;
            default:
                _clocks.GetValueOrDefault(chunk.StreamId)?.Accept(chunk);
                break;
        }
    }

    private static List<MappedChannel> ChannelsOf(SessionManifest manifest, int streamId, StreamInfo stream, ChannelKind kind) => (streamId == SessionStreams.Eeg, kind) switch
    {
        (_, ChannelKind.Emg) when manifest.EmgStream is { } chosen => streamId == chosen ? MuscleChannels.In(stream) : [],
        (true, _) => [.. manifest.Montage.Map(stream).Where(channel => channel.Kind == kind && channel.Label.Length > 0)],
        (_, ChannelKind.Eeg) => [],
        _ => [.. Montage.AsDeclared(stream, manifest.Montage.MainsHz).Map(stream).Where(channel => channel.Kind == kind)],
    };

    /// <summary>The start of a chunk, and how many samples each stream has before it.</summary>
    private sealed record Bookmark(long Position, Dictionary<int, long> SampleCounts)
    {
        public long SamplesBefore(ChannelCollector collector) => SampleCounts.GetValueOrDefault(collector.StreamId);
    }
}

using AoBci.Core.Messages;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Loading;

/// <summary>Reads a session's file twice: for its timing and events, and then for its samples. The full rate is never held in memory.</summary>
internal sealed class SessionReader
{
    private const int ChunksBetweenReports = 2000;

    private readonly Dictionary<int, StreamClock> _clocks = [];
    private readonly ClockCorrection _followedClock = new();
    private readonly List<(double Time, SessionEvent Event)> _story = [];
    private readonly List<(double Time, string Text)> _markers = [];
    private readonly List<string> _warnings = [];
    private SessionProgress _session = new();

    /// <returns>Null if the file is not a session.</returns>
    public static Recorded? Read(string path, double rateHz, Action<double> progress)
    {
        using var file = InputFile.Open(path);
        var (reader, chunks) = (new SessionReader(), 0L);
        IEnumerable<XdfChunk> Pass(XdfParser parser, double from, double share) => parser.Read(file).Select((chunk, index) =>
        {
            if (index % ChunksBetweenReports == 0)
            {
                progress(from + (share * parser.Position / file.Length));
            }

            return chunk;
        });

        var first = new XdfParser { SkipsSignalValues = true };
        try
        {
            foreach (var chunk in Pass(first, 0, 0.3).TakeWhile((chunk, index) => index > 0 || chunk is XdfChunk.Header { Info.Type: var type } && type == SessionStreams.EventsInfo.Type))
            {
                reader.Accept(chunk);
                chunks++;
            }
        }
        catch (InvalidDataException fault)
        {
            reader._warnings.Add($"The file is damaged at byte {first.Position} ({fault.Message}), and was read up to there.");
        }

        // The count keeps the second pass short of any damage, and of whatever has been appended since.
        return reader._session.Manifest is { } manifest ? reader.Collect(manifest, Pass(new XdfParser(), 0.3, 0.7).Take(checked((int)chunks)), rateHz) : null;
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

    private Recorded Collect(SessionManifest manifest, IEnumerable<XdfChunk> chunks, double rateHz)
    {
        if (_clocks.GetValueOrDefault(SessionStreams.Eeg) is not { } main)
        {
            return new(new([], rateHz, [], []), [], [], [], _warnings) { Session = _session };
        }

        Array.ForEach([.. _clocks.Values], clock => clock.Finish());
        List<ChannelCollector> Collectors(ChannelKind kind, double wantedHz) =>
        [
            .. from stream in _clocks
               let channels = ChannelsOf(manifest, stream.Key, stream.Value.Info, kind)
               where channels.Count > 0 && (stream.Value.Runs.Count > 0 || kind == ChannelKind.Eeg)
               select new ChannelCollector(stream.Key, stream.Value, main, channels, wantedHz),
        ];
        var (eeg, eog, emg) = (Collectors(ChannelKind.Eeg, rateHz), Collectors(ChannelKind.Eog, rateHz), Collectors(ChannelKind.Emg, double.PositiveInfinity));
        var byStream = eeg.Concat(eog).Concat(emg).ToLookup(collector => collector.StreamId);
        foreach (var chunk in chunks.OfType<XdfChunk.Numbers>())
        {
            foreach (var collector in byStream[chunk.StreamId])
            {
                collector.Add(chunk);
            }
        }

        double Seconds(double time) => main.Runs.Count > 0 ? main.SecondsAt(time) : time - _story.FirstOrDefault().Time;
        return new(
            eeg.FirstOrDefault()?.Signal ?? new([], rateHz, [], []),
            eog.ConvertAll(collector => collector.Signal),
            emg.ConvertAll(collector => collector.Signal),
            [.. _markers.Select(marker => new RecordingEvent(Seconds(marker.Time), marker.Text)).OrderBy(marker => marker.OnsetSeconds)],
            _warnings)
        {
            Session = _session,
            Story = _story.ConvertAll(timed => (Seconds(timed.Time), timed.Event)),
        };
    }

    private static List<MappedChannel> ChannelsOf(SessionManifest manifest, int streamId, StreamInfo stream, ChannelKind kind) => (streamId == SessionStreams.Eeg, kind) switch
    {
        (_, ChannelKind.Emg) when manifest.EmgStream is { } chosen => streamId == chosen ? MuscleChannels.In(stream) : [],
        (true, _) => [.. manifest.Montage.Map(stream).Where(channel => channel.Kind == kind && channel.Label.Length > 0)],
        (_, ChannelKind.Eeg) => [],
        _ => [.. Montage.AsDeclared(stream, manifest.Montage.MainsHz).Map(stream).Where(channel => channel.Kind == kind)],
    };
}

using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sources;

/// <summary>Plays one stream of a playlist at the pace at which it was recorded.</summary>
internal sealed class ReplaySource(Playlist playlist, int stream, int streamId, IClock clock, double startTime) : ISource
{
    private readonly Queue<(double Seconds, string Text)> _markers = new(playlist.Streams[stream].CarriesSignal ? [] : playlist.Markers());
    private readonly IEnumerator<(double Seconds, double[] Values)> _samples = (playlist.Streams[stream].CarriesSignal ? playlist.Samples(stream) : []).GetEnumerator();
    private bool _holding;

    public XdfChunk.Header Header { get; } = new(streamId, playlist.Streams[stream]);

    public void Poll(Action<XdfChunk> deliver)
    {
        var elapsed = clock.Now - startTime;
        while (_markers.TryPeek(out var marker) && marker.Seconds <= elapsed)
        {
            deliver(new XdfChunk.Texts(streamId, [startTime + marker.Seconds], [_markers.Dequeue().Text]));
        }

        List<double> timestamps = [], values = [];
        while ((_holding = _holding || _samples.MoveNext()) && _samples.Current.Seconds <= elapsed)
        {
            timestamps.Add(startTime + _samples.Current.Seconds);
            values.AddRange(_samples.Current.Values);
            _holding = false;
        }

        if (timestamps.Count > 0)
        {
            deliver(new XdfChunk.Numbers(streamId, [.. timestamps], [.. values]));
        }
    }

    public void Dispose() => _samples.Dispose();
}

using AoBci.Agent.Sources;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sessions;

/// <summary>Listens to a stream during set-up, to judge its electrodes. Nothing is recorded.</summary>
internal sealed class SignalPreview : IDisposable
{
    private const double SilenceSeconds = 3;
    private const double IdleSeconds = 10;

    private readonly IClock _clock;
    private readonly ISource _source;
    private (Montage Montage, SignalMonitor Monitor)? _watch;
    private double _lastArrival;
    private double _lastAsked;

    public SignalPreview(string streamId, double mainsHz, Rig rig)
    {
        (StreamId, _clock) = (streamId, rig.Clock);
        _source = rig.Streams.Open(streamId, SessionStreams.Eeg, new SourceContext(_clock, _clock.Now, Seed: 0, mainsHz));
        _lastArrival = _lastAsked = _clock.Now;
    }

    public string StreamId { get; }

    public bool IsForgotten => _clock.Now - _lastAsked > IdleSeconds;

    /// <returns>No channels and no problem while the first seconds arrive.</returns>
    public SignalReport Check(Montage montage)
    {
        if (_watch is not var (watched, monitor) || !watched.Labels.SequenceEqual(montage.Labels) || watched != montage with { Labels = watched.Labels })
        {
            monitor = new SignalMonitor(_source.Header.Info, montage);
            _watch = (montage, monitor);
        }

        _lastAsked = _clock.Now;
        _source.Poll(chunk =>
        {
            if (chunk is XdfChunk.Numbers samples)
            {
                monitor.Append(samples.Values);
                _lastArrival = _lastAsked;
            }
        });
        return _lastAsked - _lastArrival > SilenceSeconds
            ? new SignalReport([], $"The stream {_source.Header.Info.Name} is there but sends no samples. Start streaming in the amplifier's program.")
            : monitor.Report() ?? new SignalReport([], null);
    }

    public void Dispose() => _source.Dispose();
}

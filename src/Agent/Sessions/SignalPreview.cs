using AoBci.Agent.Sources;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sessions;

/// <summary>Listens to a stream during set-up, to judge its electrodes and its clock. Nothing is recorded.</summary>
internal sealed class SignalPreview : IDisposable
{
    private const double SilenceSeconds = 3;
    private const double IdleSeconds = 10;

    private readonly Lock _listening = new();
    private readonly IClock _clock;
    private readonly ISource _source;
    private readonly ArrivalWatch _arrivals;
    private readonly Task _polling;
    private (Montage Montage, SignalMonitor Monitor)? _watch;
    private double _lastArrival;
    private double _lastAsked;
    private volatile bool _closing;

    public SignalPreview(string streamId, double mainsHz, Rig rig)
    {
        (StreamId, _clock) = (streamId, rig.Clock);
        _source = rig.Streams.Open(streamId, SessionStreams.Eeg, new SourceContext(_clock, _clock.Now, Seed: 0, mainsHz));
        _lastArrival = _lastAsked = _clock.Now;
        _arrivals = new ArrivalWatch(_source.Header.Info.Name);
        _polling = Task.Factory.StartNew(Poll, TaskCreationOptions.LongRunning);
    }

    public string StreamId { get; }

    public bool IsForgotten => _clock.Now - _lastAsked > IdleSeconds;

    /// <returns>No channels and no problem while the first seconds arrive.</returns>
    public SignalReport Check(Montage montage)
    {
        lock (_listening)
        {
            if (_watch is not var (watched, monitor) || !watched.Labels.SequenceEqual(montage.Labels) || watched != montage with { Labels = watched.Labels })
            {
                monitor = new SignalMonitor(_source.Header.Info, montage);
                _watch = (montage, monitor);
            }

            _lastAsked = _clock.Now;
            if (_source.IsLost)
            {
                var gone = $"The stream {_source.Header.Info.Name} has gone. Check the amplifier and its program.";
                return new([], $"{gone} {_source.Mismatch}".TrimEnd());
            }

            if (_lastAsked - _lastArrival > SilenceSeconds)
            {
                return new([], $"The stream {_source.Header.Info.Name} is there but sends no samples. Start streaming in the amplifier's program.");
            }

            var report = monitor.Report() ?? new([], null);
            return report with { Problem = _arrivals.Displacement ?? report.Problem ?? _arrivals.Drift };
        }
    }

    public void Dispose()
    {
        _closing = true;
        Task.WaitAny(_polling);
        _source.Dispose();
    }

    // Often, since the clock is judged by when samples arrive.
    private void Poll()
    {
        for (Action<XdfChunk> accept = Accept; !_closing; Thread.Sleep(1))
        {
            _source.Poll(accept);
        }
    }

    private void Accept(XdfChunk chunk)
    {
        var now = _clock.Now;
        lock (_listening)
        {
            _arrivals.Accept(chunk, now);
            if (chunk is XdfChunk.Numbers samples)
            {
                _watch?.Monitor.Append(samples.Values);
                _lastArrival = now;
            }
        }
    }
}

using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sources;

/// <summary>
/// Follows a stream across a broken connection or a restart of its program, and never moves to another amplifier.
/// Connecting and closing take time, so they happen off the thread that polls.
/// </summary>
internal sealed class ReconnectingSource : ISource
{
    private const double SecondsBetweenChecks = 0.25;
    private const double QuietSeconds = 2;

    // A connection can die without closing, as when the sender's computer loses power.
    private const double WatchdogSeconds = 10;

    private readonly StreamIdentity _identity;
    private readonly Func<IReadOnlyList<StreamOffer>> _listStreams;
    private readonly Func<StreamOffer, ISource> _connect;
    private readonly IClock _clock;
    private readonly Action<XdfChunk> _forward;

    // A stream that was there while ours was working belongs to another amplifier, however alike the two are.
    private readonly HashSet<string> _otherIds = [];
    private readonly HashSet<string> _ownIds = [];
    private volatile Connection _connection;
    private Task<Connection?>? _attempt;
    private Action<XdfChunk>? _deliver;
    private double _attemptStart;
    private double _lastArrival;
    private double _nextCheck;
    private bool _isListed = true;

    /// <param name="connect">May take seconds, and throws <see cref="InputException"/> without an answer.</param>
    public ReconnectingSource(
        StreamOffer stream,
        Func<IReadOnlyList<StreamOffer>> listStreams,
        Func<StreamOffer, ISource> connect,
        IClock clock)
    {
        _identity = StreamIdentity.Of(stream);
        _listStreams = listStreams;
        _connect = connect;
        _clock = clock;
        _forward = Forward;
        _ownIds.Add(stream.Id);
        _otherIds.UnionWith(listStreams().Select(listed => listed.Id));
        _connection = new Connection(stream.Id, connect(stream));
        _lastArrival = clock.Now;
        Header = _connection.Source.Header;
    }

    public XdfChunk.Header Header { get; }

    /// <summary>The stream's id now. A restart of its program changes it.</summary>
    public string StreamId => _connection.StreamId;

    public bool IsLost => _connection.Source.IsLost || (!_isListed && SilentSeconds > QuietSeconds);

    public string? Mismatch { get; private set; }

    public bool IsDisposed { get; private set; }

    private double SilentSeconds => _clock.Now - _lastArrival;

    public void Poll(Action<XdfChunk> deliver)
    {
        _deliver = deliver;
        _connection.Source.Poll(_forward);
        if (_attempt is { IsCompleted: true })
        {
            FinishAttempt(_attempt.GetAwaiter().GetResult());
        }

        if (_clock.Now >= _nextCheck)
        {
            _nextCheck = _clock.Now + SecondsBetweenChecks;
            Check(_listStreams());
        }
    }

    public void Dispose()
    {
        IsDisposed = true;
        _attempt?.ContinueWith(attempt => attempt.Result?.Source.Dispose(), TaskScheduler.Default);
        _connection.Source.Dispose();
    }

    private void Forward(XdfChunk chunk)
    {
        if (chunk is not XdfChunk.ClockOffset)
        {
            _lastArrival = _clock.Now;
        }

        _deliver?.Invoke(chunk);
    }

    // Markers may be silent for as long as they like.
    private bool IsOverdue(double seconds) =>
        Header.Info.CarriesSignal && SilentSeconds > seconds + (1 / Header.Info.NominalRateHz);

    private void Check(IReadOnlyList<StreamOffer> streams)
    {
        _isListed = streams.Any(stream => stream.Id == StreamId);
        if (!IsLost && !IsOverdue(QuietSeconds))
        {
            _otherIds.UnionWith(streams.Select(stream => stream.Id));
            Mismatch = null;
            return;
        }

        if (!IsLost && !IsOverdue(WatchdogSeconds))
        {
            return;
        }

        // A sender stays on the list for some seconds after it has gone.
        var strangers = streams.Where(stream => !_ownIds.Contains(stream.Id)).ToList();
        var restarted = strangers.Where(stream => _identity.Matches(stream) && !_otherIds.Contains(stream.Id)).ToList();
        Mismatch = IsLost ? DescribeMismatch(strangers, restarted.Count) : null;

        // Our own sender comes first: if it still answers, it has not restarted.
        var candidates = streams.Where(stream => stream.Id == StreamId).ToList();
        if (restarted.Count == 1)
        {
            candidates.Add(restarted[0]);
        }

        if (_attempt is null && candidates.Count > 0)
        {
            _attemptStart = _clock.Now;
            _attempt = Task.Factory.StartNew(() => ConnectToFirst(candidates), TaskCreationOptions.LongRunning);
        }
    }

    private string? DescribeMismatch(List<StreamOffer> strangers, int restartedCount)
    {
        if (restartedCount == 1)
        {
            return null;
        }

        if (restartedCount > 1)
        {
            return $"Several streams now look like {_identity.Name}, so none is used. Switch the others off.";
        }

        if (strangers.Exists(_identity.Matches))
        {
            return $"Another stream looks like {_identity.Name}, but it is not used: it was there beside this one.";
        }

        return _identity.DescribeMismatch(strangers);
    }

    private Connection? ConnectToFirst(List<StreamOffer> candidates)
    {
        foreach (var stream in candidates)
        {
            try
            {
                return new Connection(stream.Id, _connect(stream));
            }
            catch (InputException)
            {
                // It does not answer yet, and the next check tries again.
            }
        }

        return null;
    }

    private void FinishAttempt(Connection? opened)
    {
        _attempt = null;
        if (opened is null)
        {
            return;
        }

        // Changing over from a connection that has woken up would deliver some samples twice.
        var hasWokenUp = _lastArrival > _attemptStart && !_connection.Source.IsLost;
        if (hasWokenUp)
        {
            Task.Run(opened.Source.Dispose);
            return;
        }

        Task.Run(_connection.Source.Dispose);
        _connection = opened;
        _ownIds.Add(opened.StreamId);
        _lastArrival = _clock.Now;
        _isListed = true;
        Mismatch = null;
    }

    private sealed record Connection(string StreamId, ISource Source);
}

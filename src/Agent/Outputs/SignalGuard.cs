using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Outputs;

/// <summary>Whether the session's signal can be trusted to set off a stimulator.</summary>
internal sealed class SignalGuard(SessionManifest manifest)
{
    private const double SecondsBetweenChecks = 0.25;

    private readonly HashSet<AlarmKind> _alarms = [];
    private IReadOnlyList<MappedChannel> _decoded = [];
    private SignalMonitor? _monitor;
    private string? _quality = "too little EEG has arrived to judge it";
    private double _checkedAt = double.NegativeInfinity;

    public void Accept(XdfChunk chunk)
    {
        if (chunk is XdfChunk.Header { StreamId: SessionStreams.Eeg, Info: var stream })
        {
            (_monitor, _decoded) = (new SignalMonitor(stream, manifest.Montage), manifest.Montage.Pick(stream, manifest.Protocol.Decoding.Channels));
        }
        else if (chunk is XdfChunk.Numbers { StreamId: SessionStreams.Eeg } samples)
        {
            _monitor?.Append(samples.Values);
        }
    }

    public void Accept(SessionEvent.Alarm alarm) => _ = alarm.Message is null ? _alarms.Remove(alarm.Kind) : _alarms.Add(alarm.Kind);

    /// <returns>Null if it can.</returns>
    public string? Objection(double now)
    {
        if (now - _checkedAt >= SecondsBetweenChecks && _monitor?.Report() is { } report)
        {
            var poor = report.Channels.Where(channel => channel.Quality != SignalQuality.Good && _decoded.Any(decoded => decoded.Index == channel.Index)).ToList();
            (_checkedAt, _quality) = (now, poor.Count == 0 ? null : $"the signal is poor on {string.Join(", ", poor.Select(channel => channel.Label))}");
        }

        return _alarms.Contains(AlarmKind.SignalLost) ? "the signal has stopped"
            : _alarms.Contains(AlarmKind.Clock) ? "the amplifier's clock is off"
            : _alarms.Contains(AlarmKind.Decoder) ? "the decoder is in trouble"
            : _quality;
    }
}

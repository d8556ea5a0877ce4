using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Outputs;

/// <summary>Whether the session's signal can be trusted to set off a stimulator.</summary>
internal sealed class SignalGuard(SessionManifest manifest)
{
    private const double SecondsBetweenChecks = 0.25;

    private readonly SortedSet<AlarmKind> _alarms = [];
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

        return _alarms.Select(ObjectionTo).FirstOrDefault(objection => objection is not null) ?? _quality;
    }

    // A kind that is added later objects until someone decides that it need not.
    private static string? ObjectionTo(AlarmKind alarm) => alarm switch
    {
        AlarmKind.SignalLost => "the signal has stopped",
        AlarmKind.Clock => "the amplifier's clock is off",
        AlarmKind.Decoder => "the decoder is in trouble",
        AlarmKind.Screen => "the patient cannot see the screen",
        AlarmKind.Hold => "the session is on hold",
        AlarmKind.Late => "decisions are coming late",
        AlarmKind.Response or AlarmKind.Trigger or AlarmKind.Display or AlarmKind.Disk or AlarmKind.Drift => null,
        _ => "an alarm is on",
    };
}

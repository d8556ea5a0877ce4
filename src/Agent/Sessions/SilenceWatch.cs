using AoBci.Agent.Sources;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sessions;

/// <summary>Notices when one of a session's streams stops, and puts that into words.</summary>
internal sealed class SilenceWatch(ISource source, IClock clock)
{
    private const double EegSilenceSeconds = 1.5;
    private const double OtherSilenceSeconds = 5;

    private double? _lastArrival;

    public string Name => source.Header.Info.Name;

    public string? Mismatch => source.Mismatch;

    private bool IsEeg => source.Header.StreamId == SessionStreams.Eeg;

    public void NoteSamples() => _lastArrival = clock.Now;

    /// <returns>Null while the stream is working.</returns>
    public string? Check()
    {
        // A stream gets some more time for its first samples.
        _lastArrival ??= clock.Now + EegSilenceSeconds;
        if (!HasStopped(clock.Now - _lastArrival.Value))
        {
            return null;
        }

        var stopped = IsEeg
            ? $"The signal from {Name} has stopped. Check the amplifier, its cable or battery, and its program. "
                + "What was recorded is kept."
            : $"The stream {Name} is no longer being recorded. Check its device and its program.";
        return Mismatch is null ? stopped : $"{stopped} {Mismatch}";
    }

    private bool HasStopped(double silentSeconds)
    {
        if (IsEeg)
        {
            return silentSeconds > EegSilenceSeconds;
        }

        var info = source.Header.Info;
        if (!info.CarriesSignal)
        {
            return source.IsLost;
        }

        return silentSeconds > OtherSilenceSeconds + (1 / info.NominalRateHz);
    }
}

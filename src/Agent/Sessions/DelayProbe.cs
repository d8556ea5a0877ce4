using AoBci.Agent.Stimuli;
using AoBci.Core;
using AoBci.Core.Decoding;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;
using AoBci.Core.Sessions.Judges;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sessions;

/// <summary>Measures the display's delay before the first trial, by flashing a patch at a photodiode that is plugged into the amplifier.</summary>
internal sealed class DelayProbe(StreamInfo eeg, MappedChannel sensor)
{
    private const int Flashes = 20;
    private const double DarkSeconds = 0.25;
    private const double LitSeconds = 0.15;
    private const double PatienceSeconds = 3;

    private readonly Lock _hearing = new();
    private SignalHistory? _history = new(eeg, [sensor]);

    /// <returns>Null unless a channel is labelled as a photodiode.</returns>
    public static DelayProbe? For(StreamInfo eeg, Montage montage) =>
        montage.Map(eeg).FirstOrDefault(channel => Photodiode.IsLabel(channel.Label)) is { } sensor ? new(eeg, sensor) : null;

    public void Accept(XdfChunk chunk)
    {
        if (chunk.StreamId == SessionStreams.Eeg)
        {
            lock (_hearing)
            {
                _history?.Accept(chunk);
            }
        }
    }

    /// <returns>Null if the session ended meanwhile.</returns>
    /// <exception cref="InputException">The photodiode did not see the flashes.</exception>
    public DisplayTiming? Measure(Screen screen, StagePlan plan, double refreshHz)
    {
        double Show(bool lit, double seconds)
        {
            var onset = screen.Flip([CornerMarks.Patch(plan, lit)]);
            for (var frame = 1; frame < Schedule.FramesOf(seconds, refreshHz) && screen.GoesOn(); frame++)
            {
                screen.Flip([CornerMarks.Patch(plan, lit)]);
            }

            return onset;
        }

        List<double> flips = [];
        while (flips.Count < Flashes && screen.GoesOn())
        {
            Show(lit: false, DarkSeconds);
            flips.Add(Show(lit: true, LitSeconds));
        }

        while (screen.GoesOn())
        {
            if (TryTime(flips, giveUp: Show(lit: false, DarkSeconds) > flips[^1] + PatienceSeconds) is { } timing)
            {
                return timing;
            }
        }

        return null;
    }

    private DisplayTiming? TryTime(List<double> flips, bool giveUp)
    {
        lock (_hearing)
        {
            var (history, start) = (_history!, flips[0] - (DarkSeconds / 2));
            var layout = EpochLayout.Of(0, flips[^1] + DisplayTiming.LatestSeconds - start, history.RateHz) with { LeadInSamples = 0 };
            if (!history.TryCut(start, layout, out var epoch) && !giveUp)
            {
                return null;
            }

            _history = null;
            if (epoch is null)
            {
                throw new InputException("The amplifier's signal was not whole while the photodiode's patch flashed.");
            }

            // Before the first flash the patch had been dark for some time, whatever the delay.
            var firstSample = start + history.RoundingSeconds(start);
            return DisplayTiming.Of(flips, Photodiode.Onsets(epoch.Microvolts[0], history.RateHz, [0]).ConvertAll(sample => firstSample + (sample / history.RateHz)));
        }
    }
}

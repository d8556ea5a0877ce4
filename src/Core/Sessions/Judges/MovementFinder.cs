using AoBci.Core.Decoding;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;
using AoBci.Core.Signals.Emg;

namespace AoBci.Core.Sessions.Judges;

/// <summary>Finds when the patient began to move after a prompt, by the rule of Chaisaen et al. 2020.</summary>
internal sealed class MovementFinder(XdfChunk.Header stream, IReadOnlyList<MappedChannel> channels, double mainsHz)
{
    // With a window's own lead-in, this gives the filters time to settle before the 2 s that set the threshold.
    private const double EarlierSeconds = 1;

    private readonly SignalHistory _history = new(stream.Info, channels);

    public void Accept(XdfChunk chunk)
    {
        if (chunk.StreamId == stream.StreamId)
        {
            _history.Accept(chunk);
        }
    }

    /// <summary>False while the EMG of the task's last moment is still to come.</summary>
    /// <param name="onset">The earliest on any muscle; null if there was none.</param>
    public bool TryFind(double promptTime, double taskSeconds, out double? onset)
    {
        onset = null;
        var rateHz = _history.RateHz;
        var layout = EpochLayout.Of(-EarlierSeconds, EarlierSeconds + taskSeconds, rateHz);
        if (!_history.TryCut(promptTime, layout, out var epoch))
        {
            return false;
        }

        if (epoch is not null)
        {
            var prompt = epoch.LeadInSamples - layout.OffsetSamples;
            onset = epoch.Microvolts.SelectMany(muscle => EmgSignal.Onsets(muscle, rateHz, EmgMethod.Envelope, [prompt], mainsHz))
                .Where(sample => sample >= prompt).Min(sample => (double?)(promptTime + ((sample - prompt) / rateHz)));
        }

        return true;
    }
}

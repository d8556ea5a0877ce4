using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using AoBci.Core.Signals.Emg;

namespace AoBci.Core.Analysis.Trials;

/// <summary>Where movements start in the EMG: the earliest onset on any muscle.</summary>
/// <param name="method">Null for the rule of Chaisaen et al. 2020 where a video precedes the movement, and that of Ravi et al. 2025 in a trial without one.</param>
internal sealed class MovementOnsets(IReadOnlyList<Continuous> emg, EmgMethod? method, double? mainsHz)
{
    // Room for the filters to settle and for the rest that sets the threshold, and for a late burst to prove itself.
    private const double BeforeSeconds = 4;
    private const double AfterSeconds = 1;
    private const double SameMovementSeconds = 1;

    private readonly List<Continuous> _emg = [.. emg.Where(signal => signal.RateHz >= EmgSignal.LeastRateHz)];

    public bool HasEmg => _emg.Count > 0;

    /// <summary>The first within a span of a trial; null if there is none.</summary>
    public double? Within(Trial trial, TrialSpan span)
    {
        var (prompt, end) = (trial.OnsetSeconds + span.FromSeconds, trial.OnsetSeconds + span.ToSeconds);
        var rule = method ?? (trial.PartCalled(Part.Watching) is null ? EmgMethod.HighBand : EmgMethod.Envelope);
        return _emg.SelectMany(signal => signal.StretchAt(prompt) is { } stretch ? Between(signal, stretch, prompt - BeforeSeconds, end + AfterSeconds, rule, prompt) : [])
            .Where(seconds => seconds >= prompt && seconds <= end).Min(seconds => (double?)seconds);
    }

    /// <summary>All of them, for a recording that does not say when a movement is due.</summary>
    public List<double> Throughout()
    {
        var all = _emg.SelectMany(signal => signal.Stretches.SelectMany(stretch => Between(signal, stretch, stretch.StartSeconds, stretch.EndSeconds, method ?? EmgMethod.Envelope, null)))
            .Order().ToList();
        return [.. all.Where((seconds, index) => index == 0 || seconds - all[index - 1] > SameMovementSeconds)];
    }

    private IEnumerable<double> Between(Continuous signal, Stretch stretch, double fromSeconds, double toSeconds, EmgMethod rule, double? prompt)
    {
        var (first, end) = (Math.Max(stretch.First, stretch.SampleAt(fromSeconds)), Math.Min(stretch.End, stretch.SampleAt(toSeconds)));
        int[] cues = prompt is { } seconds ? [stretch.SampleAt(seconds) - first] : [];
        return end - first < RestLevel.ReferenceSeconds * signal.RateHz ? [] : signal.Microvolts
            .SelectMany(muscle => EmgSignal.Onsets(Array.ConvertAll(muscle[first..end], value => (double)value), signal.RateHz, rule, cues, mainsHz < signal.RateHz / 2 ? mainsHz : null))
            .Select(onset => stretch.SecondsAt(first + onset));
    }
}

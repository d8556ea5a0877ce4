using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>The filtered calibration trials that are fit to learn from, all of one length and with the same channels silenced.</summary>
internal sealed class TrainingSet
{
    private readonly List<FilteredWindow>[] _byTarget;

    /// <exception cref="InputException">Too few trials are usable.</exception>
    public TrainingSet(IReadOnlyList<LabelledEpoch> trials, VisualPlan plan, FrontEnd frontEnd)
    {
        Channels = ChannelCount(trials, plan);
        var windows = Cores.Map(trials.Count, (index, scratch) => frontEnd.Filter(trials[index].Epoch, scratch).Keep());

        // Runs whose rates differ slightly give windows that differ by a few samples.
        var sound = Enumerable.Range(0, trials.Count).Where(index => windows[index].Fault is null && windows[index].Samples >= 0.98 * plan.WindowSamples).ToList();
        Samples = sound.Select(index => windows[index].Samples).DefaultIfEmpty().Min();
        IsLive = TrialScreen.Apply(sound, index => windows[index], Channels);
        _byTarget = [.. Enumerable.Range(0, plan.TargetCount).Select(target => sound.Where(index => trials[index].Target == target).Select(index => Silence(windows[index]).Cut(frontEnd.HistorySamples, Samples)).ToList())];
        if (Array.FindIndex(_byTarget, target => target.Count == 0) is >= 0 and var empty)
        {
            throw new InputException($"The target {plan.Setup.Targets[empty].Marker} has no usable trial to learn from. Record more, or choose a decoder that needs no training.");
        }

        if (_byTarget.All(target => target.Count < 2))
        {
            throw new InputException("There are too few usable trials to learn from. Record at least two of each target, or choose a decoder that needs no training.");
        }
    }

    public int Channels { get; }

    public int Samples { get; }

    public bool[] IsLive { get; }

    /// <summary>The number of channels that all the trials have; 0 with no trials.</summary>
    /// <exception cref="InputException">The trials differ in it, or one has no such target.</exception>
    public static int ChannelCount(IReadOnlyList<LabelledEpoch> trials, VisualPlan plan)
    {
        if (trials.FirstOrDefault(trial => trial.Target < 0 || trial.Target >= plan.TargetCount) is { } stray)
        {
            throw new InputException($"A trial is labelled with target {stray.Target}. Number the targets from 0 to {plan.TargetCount - 1}.");
        }

        var counts = trials.Select(trial => trial.Epoch.Microvolts.Length).Distinct().ToList();
        return counts.Count <= 1 ? counts.Sum() : throw new InputException($"Some trials have {counts[0]} channels and others {counts[1]}. Use the same channels throughout.");
    }

    /// <summary>The moments of each target's embedded trials in one band.</summary>
    public TrialMoments[] Moments(int band) => Cores.Map(_byTarget.Length, (target, scratch) =>
        TrialMoments.Of(_byTarget[target].Count, trial => _byTarget[target][trial].Embed(band, scratch), scratch));

    public IReadOnlyList<FilteredWindow> TrialsOf(int target) => _byTarget[target];

    /// <summary>Silences, in place, the channels that were given up.</summary>
    public FilteredWindow Silence(FilteredWindow window)
    {
        for (var row = 0; row < window.Signals.Rows; row++)
        {
            if (!IsLive[row % Channels])
            {
                window.Signals[row].Clear();
            }
        }

        return window;
    }
}

using System.Numerics.Tensors;
using AoBci.Core.Signals;
using AoBci.Core.Statistics;

namespace AoBci.Core.Decoding.Visual;

/// <summary>The sessions whose evidence <c>auto</c> adds up, the latest first.</summary>
/// <param name="IsTested">Whether enough of today's cues have tested the weights for the confidence to end a trial.</param>
internal sealed record SessionPanel(WeighedSession[] Sessions, bool IsTested = false, string? Warning = null)
{
    private const int MostEarlierSessions = 2;

    /// <summary>At first, all that came before counts as at most this many of today's trials of each target.</summary>
    private const int EarlierWorth = 7;
    private const int TrialsToTrust = 8;
    private const int TrialsToWarn = 16;

    /// <summary>Fits today's trials, and weighs today's held-out evidence against that of the most useful earlier sessions.</summary>
    public static SessionPanel Of(IReadOnlyList<(FilteredWindow Window, int Target)> trials, WeighedSession[] earlier, ToneBank bank, Scratch scratch)
    {
        var today = SessionFit.Of(trials, bank);
        if (today.Model is null)
        {
            return new(earlier);
        }

        earlier = [.. earlier.Take(1).Concat(earlier.Skip(1).OrderByDescending(session => session.Weights.Sum() - session.Weights[Evidence.Untrained])).Take(MostEarlierSessions)];
        var evidence = Cores.Map(trials.Count, (position, own) =>
        {
            var (window, target) = trials[position];
            var all = new RowMatrix(Evidence.Kinds * (1 + earlier.Length), bank.Plan.TargetCount);
            today.HeldOut[position]?.CopyTo(all);
            for (var index = 0; index < earlier.Length; index++)
            {
                earlier[index].Model.Weigh(window, bank, all.SliceRows(Evidence.Kinds * (index + 1), Evidence.Kinds), own);
            }

            return (all, target);
        });

        // Every model sees the same window, so their priors share one whole between them.
        var todaysShare = trials.Count / (double)(trials.Count + Math.Min(earlier.Sum(session => session.Trials), EarlierWorth * bank.Plan.TargetCount));
        double[] prior = [.. Evidence.PriorWeights.ToArray().Select(weight => weight * todaysShare), .. earlier.SelectMany(session => session.Weights).Select(weight => weight * (1 - todaysShare))];
        var weights = EvidenceWeights.Fit(evidence, prior, scratch).Chunk(Evidence.Kinds).ToList();
        return new(
            [new(today.Model, trials.Count, weights[0]), .. earlier.Zip(weights.Skip(1), (session, refitted) => session with { Weights = refitted })],
            trials.Count >= TrialsToTrust,
            today.Locking.IsAbsent && Responds(evidence, bank.Plan.TargetCount)
                ? "The response is not phase-locked to the onsets, so it is told by its power alone, which takes longer windows. Check the timing of the markers and the display."
                : null);
    }

    /// <summary>Whether power alone beats chance; with no response at all there is no phase to speak of.</summary>
    private static bool Responds((RowMatrix Evidence, int Target)[] trials, int targets)
    {
        var tally = new Tally(targets);
        foreach (var (evidence, target) in trials)
        {
            tally.Add(target, TensorPrimitives.IndexOfMax<double>(evidence[Evidence.PhaseFree]));
        }

        return tally.Trials >= TrialsToWarn && tally.Accuracy > tally.ChanceThreshold;
    }
}

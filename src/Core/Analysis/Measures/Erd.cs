using AoBci.Core.Signals;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Measures;

/// <summary>The ERD index 10·log₁₀(P / R), for the trials' mean powers P in the task and R in the baseline. Below zero, the rhythm has weakened.</summary>
/// <param name="P">Against no change, with the trial as the unit; null for a single trial.</param>
internal sealed record Erd(Estimate Decibels, double? P, int Trials)
{
    private const double FaintestPower = 1e-12;
    private static readonly double DecibelsPerNeper = 10 / Math.Log(10);

    public static Band Mu { get; } = new(8, 12);

    public static Band Beta { get; } = new(12, 26);

    public static Band MuAndBeta { get; } = new(8, 26);

    /// <summary>The bands among which a person's most reactive is sought (Zhang et al. 2021).</summary>
    public static IReadOnlyList<Band> NarrowBands { get; } = [.. Enumerable.Range(8, 15).Select(lowHz => new Band(lowHz, lowHz + 4))];

    /// <summary>The standard error is the delta method's, which keeps each trial's task and baseline paired.</summary>
    /// <returns>Null with no trials, or no power.</returns>
    public static Erd? Of(IReadOnlyList<BandPowers> trials)
    {
        var (task, baseline) = (trials.Sum(trial => trial.Task) / trials.Count, trials.Sum(trial => trial.Baseline) / trials.Count);
        if (!(task > FaintestPower && baseline > FaintestPower))
        {
            return null;
        }

        var decibels = 10 * Math.Log10(task / baseline);
        var error = DecibelsPerNeper * Math.Sqrt(Sample.Variance(trials.Select(trial => (trial.Task / task) - (trial.Baseline / baseline))) / trials.Count);
        return error > 0
            ? new(Estimate.Around(decibels, error, trials.Count - 1), Tails.BothOfT(decibels / error, trials.Count - 1), trials.Count)
            : new(new(decibels), null, trials.Count);
    }
}

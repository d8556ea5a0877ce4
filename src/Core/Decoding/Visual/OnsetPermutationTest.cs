using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// How large a TRCA eigenvalue grows by chance (Zhang et al. 2021, section 2.2.2): the trials are replaced by windows whose onsets
/// are drawn uniformly from the continuous recording, and the eigenvalues of many such draws are pooled.
/// </summary>
internal sealed class OnsetPermutationTest
{
    private const double Percentile = 0.99;
    private const int PooledEigenvalues = 3000;
    private const int DrawsPerJob = 25;
    private const int FewestJobs = 4;

    private readonly TrainingSet _set;
    private readonly FilteredWindow[] _stretches;

    /// <summary>For each stretch, how many onsets it and the earlier ones offer.</summary>
    private readonly int[] _onsetTotals;

    public OnsetPermutationTest(Calibration calibration, TrainingSet set, FrontEnd frontEnd)
    {
        _set = set;
        _stretches = Filter(calibration.Continuous, frontEnd);

        // A scrap of continuous signal would make the windows overlap; the trials' own epochs are the next best source.
        if (_stretches.Sum(stretch => (long)stretch.Samples) < 8L * set.Samples)
        {
            _stretches = Filter([.. calibration.Trials.Select(trial => trial.Epoch.Microvolts)], frontEnd);
        }

        var total = 0;
        _onsetTotals = [.. _stretches.Select(stretch => total += stretch.Samples - set.Samples + 1)];
    }

    /// <summary>The 99th percentile for targets of <paramref name="trials"/> trials. The draws are seeded, so it is the same every time.</summary>
    public double Threshold(int band, int trials)
    {
        var jobs = _stretches.Length == 0 ? 0 : Math.Max(FewestJobs, PooledEigenvalues / _set.Channels / DrawsPerJob);
        var eigenvalues = Cores.Map(jobs, (job, scratch) =>
        {
            var random = new Random(job);
            return Enumerable.Range(0, DrawsPerJob)
                .SelectMany(_ => Trca.Components(TrialMoments.Of(trials, _ => Draw(band, random), scratch), scratch).Values)
                .ToList();
        });
        return jobs == 0 ? double.PositiveInfinity : eigenvalues.SelectMany(values => values).Quantile(Percentile);
    }

    private FilteredWindow[] Filter(IReadOnlyList<double[][]> stretches, FrontEnd frontEnd) =>
    [
        .. frontEnd.FilterPieces(stretches, _set.Samples)
            .Where(stretch => stretch.Fault is null && stretch.Channels == _set.Channels && stretch.Samples >= _set.Samples)
            .Select(_set.Silence),
    ];

    /// <summary>A view, and so not centred; after a band-pass its mean is too small to move a percentile.</summary>
    private RowMatrix Draw(int band, Random random)
    {
        var onset = random.Next(_onsetTotals[^1]);
        var found = Array.BinarySearch(_onsetTotals, onset + 1);
        var stretch = found < 0 ? ~found : found;
        return _stretches[stretch].Band(band).SliceColumns(_onsetTotals[stretch] - onset - 1, _set.Samples);
    }
}

using AoBci.Core.Decoding.Spatial;
using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>From calibration trials to the windows that are fit to learn from.</summary>
internal static class WindowHarvest
{
    private const int LeastTrials = 2;

    // Beyond this, windows overlap so much that more of them cost time and memory and teach nothing.
    private const int MostWindows = 1000;

    private const double MostLossOfAChannel = 0.2;
    private const double ArtefactOverMedianPower = 100;

    /// <summary>A channel that is often unusable is silenced in every window; any other loss, or an artefact, drops the window.</summary>
    /// <exception cref="InputException">A trial does not fit the setup, or a class is left with too few.</exception>
    public static List<TrainingWindow> Gather(Calibration calibration, SlidingSetup setup, Passband[] bands)
    {
        if (calibration.Trials.Any(trial => (uint)trial.Target >= setup.Classes.Count || !ScreenedEpoch.Fits(trial.Epoch, setup.Channels.Count, 0)))
        {
            throw new InputException($"A calibration trial is not one of {setup.Classes.Count} classes on {setup.Channels.Count} channels. Calibrate again with this setup.");
        }

        var cuts = calibration.Trials.Select(trial => setup.Windows(trial.Epoch)).ToList();
        var stride = Math.Max(1, (cuts.Sum(windows => windows.Count) + MostWindows - 1) / MostWindows);
        var chosen = cuts.SelectMany((windows, trial) => windows.Where((_, index) => index % stride == trial % Math.Min(stride, windows.Count)).Select(cut => (trial, cut))).ToList();
        var channels = setup.Channels.Count;
        FilterBank[] banks = [.. bands.Select(band => new FilterBank(Enumerable.Repeat(band.Design(setup), channels)))];
        var unmixed = new RowMatrix(channels, banks[0].Width);
        for (var channel = 0; channel < channels; channel++)
        {
            unmixed[channel, channel] = 1;
        }

        var measured = Cores.Map(chosen.Count, (index, scratch) =>
        {
            var (trial, cut) = chosen[index];
            var epoch = ScreenedEpoch.Of(cut(), setup.WindowSamples, scratch);
            BandSummary[] summaries = [.. bands.Zip(banks, (band, bank) =>
            {
                using var scope = scratch.Open();
                var signals = bank.Run(epoch.Signals, unmixed, scratch);
                return BandSummary.Of(signals.SliceRows(signals.Rows - setup.WindowSamples, setup.WindowSamples), 0, channels, band.Kind, scratch).Copy();
            })];
            return (Window: new TrainingWindow(trial, calibration.Trials[trial].Target, summaries), Lost: Enumerable.Range(0, channels).Where(channel => !epoch.IsUsable(channel)).ToList());
        });

        // A window that has lost every channel says nothing about any one of them.
        var live = measured.Where(entry => entry.Lost.Count < channels).ToList();
        var dead = live.SelectMany(entry => entry.Lost).CountBy(channel => channel).Where(loss => loss.Value > MostLossOfAChannel * live.Count).Select(loss => loss.Key).ToHashSet();
        List<TrainingWindow> windows = [.. live.Where(entry => dead.Count < channels && dead.IsSupersetOf(entry.Lost)).Select(entry => Silence(entry.Window, dead))];
        windows = [.. windows.GroupBy(window => window.Target).SelectMany(ofClass => WithoutArtefacts([.. ofClass], bands.Length))];
        RequireTrials(windows, calibration, setup);
        return windows;
    }

    private static TrainingWindow Silence(TrainingWindow window, HashSet<int> channels)
    {
        foreach (var (covariance, means) in window.Bands)
        {
            foreach (var channel in channels)
            {
                covariance[channel].Clear();
                covariance.SliceColumns(channel, 1).Clear();
                means.SliceColumns(channel, 1).Clear();
            }
        }

        return window;
    }

    private static IEnumerable<TrainingWindow> WithoutArtefacts(List<TrainingWindow> windows, int bands)
    {
        double[] limits = [.. Enumerable.Range(0, bands).Select(band => ArtefactOverMedianPower * windows.Select(window => window.Bands[band].Covariance.Trace()).Median())];
        return windows.Where(window => window.Bands.Zip(limits).All(pair => pair.First.Covariance.Trace() is var power && double.IsNormal(power) && power <= pair.Second));
    }

    private static void RequireTrials(List<TrainingWindow> windows, Calibration calibration, SlidingSetup setup)
    {
        for (var target = 0; target < setup.Classes.Count; target++)
        {
            if (windows.Where(window => window.Target == target).DistinctBy(window => window.Trial).Count() is < LeastTrials and var usable)
            {
                throw new InputException(
                    $"{setup.Classes[target]} has {usable} usable trials of {calibration.Trials.Count(trial => trial.Target == target)} to learn from, and needs at least {LeastTrials}. Record more, and check the electrodes.");
            }
        }
    }
}

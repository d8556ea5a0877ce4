using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Spectra;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Sections;

/// <summary>Mu power against one resting reference for the whole session, as in Lim and Ku 2018.</summary>
internal sealed class MuSuppressionSection(Workbench bench, Findings findings)
{
    private const double WindowSeconds = 1;
    private const double StepSeconds = 0.1;
    private const double AverageSeconds = 60;
    private const double GridSeconds = 5;
    private const int FewestWindows = 10;
    private const string Against = "Mu power against rest (dB)";
    private static readonly Band Mu = new(8, 13);

    public void Add()
    {
        bench.RequireTrials();
        var eeg = bench.Broad;
        var sites = Workbench.MotorSites.Where(site => eeg.IndexOf(site) is not null && (site != TrialList.Legs || bench.Kept.Any(trial => trial.Site == site))).ToList();
        if (sites.Count == 0)
        {
            throw bench.Eeg.Lacks(Workbench.MotorSites);
        }

        var calibration = bench.Protocol?.Decoding.Sliding is null ? []
            : bench.Kept.Where(trial => bench.Protocol.Blocks[trial.Block - 1].Calibrates && trial.Phases.ContainsKey(PhaseKind.Rest)).ToList();
        var rest = calibration.Count > 0 ? Spans(calibration, trial => trial.Phases[PhaseKind.Rest]) : Spans(bench.Kept, trial => trial.Baseline);
        var tracks = sites.ConvertAll(site => (Site: site, Track: new Track(eeg, eeg.IndexOf(site)!.Value, bench.LimitMicrovolts)));
        var references = tracks.ConvertAll(entry => entry.Track.Mean(rest));
        if (references.TrueForAll(double.IsNaN))
        {
            throw new InputException($"It needs {WindowSeconds} s of clean rest before the trials, and there is too little.");
        }

        double Decibels(int site, IEnumerable<(double From, double To)> spans) => 10 * Math.Log10(tracks[site].Track.Mean(spans) / references[site]);
        findings.Note($"Power at {Mu} with no Laplacian, against {(calibration.Count > 0 ? "the rests of the calibration" : "the mean of all baselines")}. Below zero is suppression. Its course shows whether the engagement lasted.");
        var groups = Group.WithPooled(bench.Kept).FindAll(group => group.Trials.Count >= Workbench.FewestTrials);
        var values = groups.ConvertAll(group => sites.Select((_, site) => Decibels(site, Spans(group.Trials, trial => trial.Parts[0].Span))).ToList());
        foreach (var (site, name) in sites.Index())
        {
            foreach (var (group, row) in groups.Zip(values))
            {
                findings.Measure($"mu-suppression.{name.ToLowerInvariant()}", $"Mu suppression at {name}", "dB", group.Condition, new(row[site]), group.Trials.Count);
            }
        }

        findings.AddTable("mu-suppression", "Mu suppression during the trials", ["Condition", "Trials", .. sites.Select(site => $"{site} (dB)")],
            groups.Zip(values).Where(entry => !entry.First.IsRepeat)
                .Select(entry => (string[])[entry.First.Name, $"{entry.First.Trials.Count}", .. entry.Second.Select(value => Table.Cell(value, 2))]));
        AddCourses(sites, Decibels);
    }

    private static List<(double From, double To)> Spans(IEnumerable<Trial> trials, Func<Trial, TrialSpan> span) =>
        [.. trials.Select(trial => (trial.OnsetSeconds + span(trial).FromSeconds, trial.OnsetSeconds + span(trial).ToSeconds))];

    private void AddCourses(List<string> sites, Func<int, IEnumerable<(double From, double To)>, double> decibels)
    {
        Curve Course(int site, string? condition, double from, double to, int trials)
        {
            double[] times = [.. Enumerable.Range(0, (int)((to - from) / GridSeconds) + 1).Select(step => step * GridSeconds)];
            return new($"mu-course.{sites[site].ToLowerInvariant()}", $"Mu power at {sites[site]} over time", condition, "Time (min)", Against, Array.ConvertAll(times, time => (float)(time / 60)),
                Array.ConvertAll(times, time => (float)decibels(site, [(Math.Max(from, from + time - (AverageSeconds / 2)), Math.Min(to, from + time + (AverageSeconds / 2)))])), trials);
        }

        var whole = sites.Select((_, site) => Course(site, null, 0, bench.Broad.EndSeconds, bench.Kept.Count)).ToList();
        var unbroken = Group.Of(bench.Trials).FindAll(group => group.Condition is not null && bench.Protocol is not null && group.Trials[^1].Number - group.Trials[0].Number < group.Trials.Count);
        findings.Curves.AddRange(whole.Concat(unbroken.SelectMany(group => sites.Select((_, site) =>
            Course(site, group.Condition, group.Trials[0].OnsetSeconds, group.Trials[^1].OnsetSeconds + group.Trials[^1].Whole.ToSeconds, group.Trials.Count)))));
        var time = new Axis("Time in the session (min)") { Guides = unbroken.ConvertAll(group => new Guide(group.Trials[0].OnsetSeconds / 60, group.Name)) };
        findings.Add(new Plot("mu-course", "Mu suppression over the session", time, new(Against) { Guides = [new(0)] },
            [.. sites.Zip(whole, (site, course) => new Series(site, SeriesStyle.Line, course.X, course.Y))])
        {
            Caption = $"The moving average over {AverageSeconds} s, rests and breaks included. A drift up toward zero may mean that attention is fading.",
            Wide = true,
        });
    }

    /// <summary>One channel's mu power in every clean window, summed up so that any span's mean is quick to find.</summary>
    private sealed class Track
    {
        private readonly double[] _startsSeconds;
        private readonly double[] _sums;

        public Track(Continuous eeg, int channel, double limitMicrovolts)
        {
            var (samples, length, sum) = (eeg.Microvolts[channel], eeg.Samples(WindowSeconds), 0.0);
            var windows = eeg.Stretches.SelectMany(stretch => (eeg with { Stretches = [stretch] }).Windows(length, eeg.Samples(StepSeconds))
                .Select(range => (Seconds: stretch.SecondsAt(range.Start.Value), Range: range)))
                .Where(window => Swing.Of(samples.AsSpan(window.Range)) <= limitMicrovolts).ToList();
            _startsSeconds = [.. windows.Select(window => window.Seconds)];
            _sums = [0, .. Spectrometer.Within(Mu, length, eeg.RateHz, tapered: true).MeanDensities(windows.ConvertAll(window => (ReadOnlyMemory<float>)samples.AsMemory(window.Range)))
                .Select(power => sum += power)];
        }

        /// <summary>Over the windows that lie within the spans; NaN if there are too few.</summary>
        public double Mean(IEnumerable<(double From, double To)> spans)
        {
            int Before(double seconds) => Array.BinarySearch(_startsSeconds, seconds) is var found && found < 0 ? ~found : found;
            var ranges = spans.Select(span => (First: Before(span.From - (StepSeconds / 2)), End: Before(span.To - WindowSeconds + (StepSeconds / 2))))
                .Where(range => range.End > range.First).ToList();
            var count = ranges.Sum(range => range.End - range.First);
            return count < FewestWindows ? double.NaN : ranges.Sum(range => _sums[range.End] - _sums[range.First]) / count;
        }
    }
}

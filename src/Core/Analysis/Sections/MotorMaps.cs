using System.Numerics.Tensors;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Spectra;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Analysis.Sections;

/// <summary>The change of power over the scalp, and over time and frequency.</summary>
internal sealed class MotorMaps(Workbench bench, Findings findings)
{
    private const int FewestElectrodes = 6;
    private const int LowestHz = 4;
    private const int HighestHz = 40;
    private const double StepSeconds = 0.1;
    private const string Change = "Change of power (dB)";
    private static readonly (string Name, Band Band)[] Rhythms = [("Mu", Erd.Mu), ("Beta", Erd.Beta)];

    public void AddScalpMaps(List<(string Part, Group Group)> groups)
    {
        var eeg = bench.Broad;
        int[] placed = [.. Enumerable.Range(0, eeg.Labels.Count).Where(channel => Electrodes.Position(eeg.Labels[channel]) is not null)];
        if (placed.Length < FewestElectrodes)
        {
            throw new InputException($"They need {FewestElectrodes} good channels with 10-10 names, and there are {placed.Length}.");
        }

        var length = Math.Min(eeg.Samples(1), bench.Kept.Min(trial => eeg.Samples(trial.Parts.Select(part => part.Seconds).Append(trial.Baseline.ToSeconds - trial.Baseline.FromSeconds).Min())) - 1);
        var manyParts = groups.Exists(entry => entry.Part != groups[0].Part);
        foreach (var (name, band) in groups.Count == 0 ? [] : Rhythms)
        {
            var spectrometer = Spectrometer.Within(band, length, eeg.RateHz, tapered: true);
            float[][] values = [.. groups.Select(entry => Array.ConvertAll(placed, channel => ChangeAt(eeg.Microvolts[channel], entry.Part, entry.Group, spectrometer, length)))];
            findings.Add(new ScalpMaps($"scalp-{name}", $"{name} ({band}) over the scalp", Scale(values, 1, 1), [.. placed.Select(channel => ChannelNames.Bare(eeg.Labels[channel]))],
                groups.ConvertAll(entry => manyParts ? $"{entry.Group.Name}: {entry.Part.ToLowerInvariant()}" : entry.Group.Name), values)
            {
                Caption = "Seen from above, nose up, with no Laplacian. Blue is a fall from the baseline.",
                Wide = groups.Count > 2,
            });
        }
    }

    /// <param name="sites">The signal at each motor site that can be had.</param>
    public void AddErsp(Dictionary<string, Continuous> sites)
    {
        var rateHz = bench.Broad.RateHz;
        double[] frequencies = [.. Enumerable.Range(LowestHz, (int)Math.Min(HighestHz, Math.Min(bench.Settings.Band.HighHz, 0.45 * rateHz)) - LowestHz + 1).Select(hz => (double)hz)];
        (string Name, Wavelets Wavelets)[] methods = [("Morlet", Wavelets.Morlet(frequencies, rateHz)), ("multitaper", Wavelets.Multitaper(frequencies, rateHz))];
        var maps = (from trials in Group.Of(bench.Kept.Where(trial => sites.ContainsKey(trial.Site)))
                    let typical = trials.Trials.OrderBy(trial => trial.Whole.ToSeconds).ElementAt(trials.Trials.Count / 2)
                    let first = (int)Math.Ceiling((typical.Whole.FromSeconds / StepSeconds) - 1e-6)
                    let times = Enumerable.Range(first, (int)((typical.Whole.ToSeconds / StepSeconds) - 0.2) - first + 1).Select(step => step * StepSeconds).ToArray()
                    from method in methods
                    let map = Map(trials.Trials, sites, method.Wavelets, times, typical.Baseline)
                    where map is not null
                    select (Group: trials, Typical: typical, Times: times, Method: method.Name, Map: map)).ToList();
        var scale = Scale([.. maps.SelectMany(entry => entry.Map.Decibels)], 3, 0.99);
        foreach (var (group, typical, times, method, map) in maps)
        {
            var time = new Axis("Time from the onset (s)", times[0], times[^1]) { Guides = [.. typical.Parts.Select(part => new Guide(part.Span.FromSeconds, part.Name))] };
            findings.Add(new HeatMap($"ersp-{method}-{group.Condition}", $"ERSP, {method}: {group.Name}", time, new("Frequency (Hz)", frequencies[0], frequencies[^1]), scale, map.Decibels)
            {
                P = map.BootstrapP,
                Caption = $"{Findings.Counted(group.Trials.Count, "trial")}. Blue is a fall from the baseline. Pale areas are not significant by bootstrap (p > 0.05, uncorrected).",
            });
        }

        foreach (var (name, band) in maps.Count == 0 ? [] : Rhythms)
        {
            var courses = maps.Where(entry => entry.Method == methods[0].Name).Select(entry => new Curve(
                $"erd-course.{name.ToLowerInvariant()}", $"{name} power over the trial", entry.Group.Condition, "Time from the onset (s)", Change, Array.ConvertAll(entry.Times, time => (float)time),
                [.. entry.Times.Select((_, moment) => entry.Map.Decibels.Where((_, row) => frequencies[row] >= band.LowHz && frequencies[row] <= band.HighHz).Average(row => row[moment]))],
                    entry.Group.Trials.Count)).ToList();
            findings.Curves.AddRange(courses);
            findings.Add(new Plot($"erd-course-{name}", courses[0].Name, new(courses[0].XLabel) { Guides = [new(0)] }, new(Change),
                courses.ConvertAll(course => new Series(course.Condition ?? "", SeriesStyle.Line, course.X, course.Y)))
            {
                Caption = $"The Morlet map's mean over {band}.",
            });
        }
    }

    /// <summary>Whole decibels either side of zero, so that a faint map looks faint.</summary>
    private static Axis Scale(float[][] values, double least, double quantile)
    {
        var reach = Math.Max(least, Math.Ceiling(values.SelectMany(row => row).Where(float.IsFinite).Select(Math.Abs).DefaultIfEmpty().Quantile(quantile)));
        return new(Change, -reach, reach);
    }

    /// <summary>By Welch's method, over the trials in which this channel is quiet.</summary>
    private float ChangeAt(float[] channel, string part, Group group, Spectrometer spectrometer, int length)
    {
        var quiet = group.Trials.Where(trial => bench.Locate(trial, trial.Whole) is { } whole && bench.IsQuiet(channel.AsSpan(whole), trial)).ToList();
        double Power(Func<Trial, TrialSpan> span) => spectrometer.MeanDensities([.. quiet.Select(trial => bench.Locate(trial, span(trial))).OfType<Range>().SelectMany(range =>
        {
            var spare = range.End.Value - range.Start.Value - length;
            var steps = (int)Math.Ceiling(2.0 * spare / length);
            return Enumerable.Range(0, spare < 0 ? 0 : steps + 1).Select(step => (ReadOnlyMemory<float>)channel.AsMemory(range.Start.Value + (spare * step / Math.Max(1, steps)), length));
        })]).Mean();
        return quiet.Count < Workbench.FewestTrials ? float.NaN : (float)(10 * Math.Log10(Power(trial => trial.PartCalled(part)!.Span) / Power(trial => trial.Baseline)));
    }

    private static Ersp? Map(IReadOnlyList<Trial> trials, Dictionary<string, Continuous> sites, Wavelets wavelets, double[] times, TrialSpan baseline)
    {
        var powers = Cores.Map(trials.Count, (index, _) =>
        {
            var (trial, signal, power) = (trials[index], sites[trials[index].Site], new RowMatrix(1, wavelets.FrequenciesHz.Count * times.Length));
            var stretch = signal.StretchAt(trial.OnsetSeconds)!;
            var moments = Array.ConvertAll(times, time => stretch.SampleAt(trial.OnsetSeconds + time) - stretch.First);
            if (moments[0] < 0 || moments[^1] >= stretch.Count)
            {
                return (RowMatrix?)null;
            }

            wavelets.Power(signal.Microvolts[0].AsSpan(stretch.First, stretch.Count), moments, power[0]);
            return TensorPrimitives.IsFiniteAll<double>(power[0]) ? power : null;
        }).OfType<RowMatrix>().ToList();
        return powers.Count < Workbench.FewestTrials ? null : Ersp.Of(RowMatrix.Stack(powers), times.Length, ..Math.Max(1, times.Count(time => time < baseline.ToSeconds - (StepSeconds / 2))));
    }
}

using System.Numerics.Tensors;
using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Spectra;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Analysis.Sections;

/// <summary>Each target's task-related components, against those of windows with random onsets (Zhang et al. 2021, figures 2 and 3).</summary>
internal sealed class TrcaComponents(Workbench bench, Findings findings)
{
    private const int Draws = 200;
    private const double Percentile = 0.99;
    private const int MostTrials = 40;
    private const int MostTargets = 4;
    private const int MostComponents = 3;
    private const int Bins = 30;
    private static readonly Band UsualBand = new(4, 40);

    private readonly Continuous _eeg = bench.Eeg.Raw.Pick(bench.DecodedChannels()).Cleaned(bench.Protocol?.Decoding.Band ?? UsualBand, bench.MainsHz);
    private readonly TrialSpan _span = bench.Protocol is { Decoding.DynamicStopping: false } protocol ? protocol.SpanOf(0)
        : bench.Trials.Where(IsDecoded).MinBy(trial => trial.Parts[0].Seconds)!.Parts[0].Span;
    private readonly Dictionary<int, double[]> _byChance = [];

    private int Length => _eeg.Samples(_span.ToSeconds) - _eeg.Samples(_span.FromSeconds);

    /// <summary>Adds nothing unless visual targets were decoded.</summary>
    public static void Add(Workbench bench, Findings findings)
    {
        if (bench.Trials.Any(IsDecoded))
        {
            bench.RequireTrials();
            new TrcaComponents(bench, findings).AddTargets();
        }
    }

    private static bool IsDecoded(Trial trial) => trial.Offered.Count > 1 && trial.Steady is not null;

    private void AddTargets()
    {
        var targets = bench.Kept.Where(IsDecoded).GroupBy(trial => trial.Steady!)
            .Select(same => (Steady: same.Key, Ranges: same.Select(trial => bench.Locate(trial, _span)).OfType<Range>().Where(IsClean).Take(MostTrials).ToList()))
            .Where(target => target.Ranges.Count >= Workbench.FewestTrials).OrderBy(target => target.Steady.Hz).Take(MostTargets).ToList();
        var anywhere = _eeg.Windows(Length, Math.Max(1, _eeg.Length / 5000) | 1).Where(IsClean).ToList();
        if (targets.Count == 0 || anywhere.Count == 0)
        {
            throw new InputException($"No target has {Workbench.FewestTrials} good trials.");
        }

        findings.Note($"TRCA mixes the decoded channels so that what repeats from trial to trial stands out. A component is significant if it repeats better than {Percentile:0%} of those from windows with random onsets.");
        var spectrometer = new Spectrometer(VisualSection.Grid(bench), Length, _eeg.RateHz, tapered: false);
        findings.AddTable("trca-components", "Task-related components",
            ["Target", "Trials", "Significant", "99% by chance", .. Enumerable.Range(1, MostComponents).Select(number => $"Eigenvalue {number}")],
            [.. targets.Select(target => AddTarget(target.Steady, target.Ranges, anywhere, spectrometer))]);
    }

    private bool IsClean(Range range) => _eeg.Microvolts.All(channel => Swing.Of(channel.AsSpan(range)) <= bench.LimitMicrovolts);

    private TrialMoments Moments(int count, Func<int, Range> trial, Scratch scratch) => TrialMoments.Of(count, index =>
    {
        var (range, window) = (trial(index), scratch.Take(_eeg.Labels.Count, Length));
        for (var channel = 0; channel < _eeg.Labels.Count; channel++)
        {
            TensorPrimitives.ConvertTruncating<float, double>(_eeg.Microvolts[channel].AsSpan(range), window[channel]);
        }

        return window;
    }, scratch);

    private string[] AddTarget(Steady steady, List<Range> trials, List<Range> anywhere, Spectrometer spectrometer)
    {
        var chance = _byChance[trials.Count] = _byChance.GetValueOrDefault(trials.Count) ?? [.. Cores.Map(Draws, (draw, scratch) =>
        {
            var random = new Random(draw);
            return Trca.Components(Moments(trials.Count, _ => anywhere[random.Next(anywhere.Count)], scratch), scratch).Values;
        }).SelectMany(values => values)];
        var (threshold, own) = (chance.Quantile(Percentile), new Scratch());
        var moments = Moments(trials.Count, index => trials[index], own);
        var components = Trca.Components(moments, own);
        var significant = components.Values.Count(value => value > threshold);
        var waves = Products.Multiply(components.Leading(Math.Clamp(significant, 1, MostComponents)), moments.Mean, own);

        // Each component has unit variance over its samples together, so this makes a pure sine read 1.
        var spectra = spectrometer.Coefficients([.. Enumerable.Range(0, waves.Rows)
            .Select(row => (ReadOnlyMemory<float>)Array.ConvertAll(waves[row].ToArray(), value => (float)(value * Math.Sqrt(Length / 2.0))))]);
        findings.Measure($"trca.components.{Findings.Slug(steady.Id)}", $"Significant TRCA components for {steady.Name}", "", null, new(significant), trials.Count);
        findings.Add(new Plot($"trca-spectra-{steady.Id}", $"TRCA components: {steady.Name}",
            new(VisualSection.FrequencyLabel, 0) { Guides = [new(steady.Hz, "F"), new(2 * steady.Hz, "2F")] }, new("Relative amplitude", 0),
            [.. spectra.Select((spectrum, index) => Series.Of($"Component {index + 1}", SeriesStyle.Line, spectrometer.FrequenciesHz.Zip(spectrum, (hz, coefficient) => (hz, coefficient.Magnitude))))])
        {
            Caption = significant == 0 ? "The strongest component, which is not significant." : "The average trial through each significant spatial filter.",
        });

        var (low, width) = (chance.Min(), Math.Max(1e-9, chance.Max() - chance.Min()) / Bins);
        var counts = chance.CountBy(value => Math.Min(Bins - 1, (int)((value - low) / width))).ToDictionary();
        findings.Add(new Plot($"trca-null-{steady.Id}", $"Eigenvalues against chance: {steady.Name}", new("Eigenvalue") { Guides = [new(threshold, "99%")] }, new("Share by chance (%)", 0),
        [
            Series.Of("Random onsets", SeriesStyle.Bars, Enumerable.Range(0, Bins).Select(bin => (low + ((bin + 0.5) * width), 100.0 * counts.GetValueOrDefault(bin) / chance.Length))),
            Series.Of("Real onsets", SeriesStyle.Points, components.Values.Select(value => (value, 1.0))),
        ])
        {
            Caption = $"From {Draws} draws. A mark to the right of the line is a significant component.",
        });
        return [steady.Name, $"{trials.Count}", $"{significant}", Table.Cell(threshold, 2), .. Enumerable.Range(0, MostComponents)
            .Select(index => Table.Cell(index < components.Values.Length ? components.Values[index] : null, 2))];
    }
}

using System.Numerics.Tensors;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Sections;

/// <summary>The papers' visual decoders tried again on the recording, over windows of growing length (Zhang et al. 2021; Ravi et al. 2025).</summary>
internal sealed class DecoderComparison(Workbench bench, Findings findings)
{
    private const int Folds = 4;
    private const int FewestToLearn = 2;
    private const int MostToLearn = 8;
    private const int MostMapped = 300;
    private const int MostNamed = 8;
    private const string WindowLabel = "Window (s)";

    private readonly List<Trial> _trials = [.. bench.Decodable.Where(trial => trial.Offered.Count > 1 && trial.Steady is not null)];
    private readonly List<int> _known = [.. bench.Trials.SelectMany(trial => trial.Offered).Distinct().Order()];

    private DecodingPlan Plan => bench.Protocol?.Decoding ?? new() { WindowSeconds = _trials[0].Parts[0].Seconds };

    private IReadOnlyList<VisualTarget> Targets => bench.Recorded.Session.Beginning?.Targets ?? bench.Settings.Targets;

    public void Add()
    {
        if (_known.Count < 2)
        {
            return;
        }

        var channels = _trials.Count >= Workbench.FewestTrials ? bench.DecodedChannels() : throw new InputException($"It needs {Workbench.FewestTrials} whole trials.");
        var (raw, longest) = (bench.Eeg.Raw.Pick(channels), Math.Min(Plan.WindowSeconds, _trials.Min(trial => trial.Parts[0].Span.ToSeconds) - Plan.LatencySeconds));
        var step = longest <= 3 ? 0.5 : Math.Ceiling(longest / 8);
        double[] windows = [.. Enumerable.Range(1, (int)((longest / step) - 0.2)).Select(steps => steps * step).Where(seconds => seconds >= 1), Math.Round(Math.Max(0.3, longest), 3)];
        var learns = _trials.TrueForAll(trial => trial.Offered.Count == _known.Count) && _known.TrueForAll(target => _trials.Count(trial => trial.Target == target) >= Folds * FewestToLearn);
        string[] decoders = learns ? ["cca", "etrca", "mc-trca", "cb-mc-trca"] : ["cca"];
        var byWindow = Array.ConvertAll(windows, seconds => Try(decoders, seconds, raw));
        var results = decoders.Select((_, decoder) => Array.ConvertAll(byWindow, tried => tried[decoder])).ToArray();
        findings.Note("Each trial was decoded again from the unfiltered EEG, to show how long a window is needed."
            + (learns ? $" The TRCA decoders learn from one quarter of the session (at most {MostToLearn} trials a target) and are tested on the other three, each quarter in turn. CCA learns nothing." : ""));
        AddAccuracies(decoders, windows, results);
        AddPairs(windows, results[0]);
        if (bench.Recorded.Session.Trials.IsEmpty && TallyOf(results[0][^1]) is { Trials: > 0 } tally)
        {
            AccuracySection.AddVerdict(findings, tally, "(CCA, afterwards) told which target was watched", "trials");
            findings.Add(AccuracySection.Confusion("confusion", "Confusion matrix of CCA", tally, [.. _known.Select((target, index) => (index, NameOf(target)))]));
        }

        AddMap(decoders[0], results[0][^1]);
        if (learns)
        {
            AddMap(decoders[^1], results[^1][^1]);
        }
    }

    private string NameOf(int target) => bench.Protocol?.Targets[target].ToString() ?? Targets[target].Marker;

    /// <returns>For each decoder, each trial's scores, once for every time that it was tested. They are empty for no decision.</returns>
    private List<(Trial Trial, IReadOnlyList<double> Scores)>[] Try(string[] decoders, double seconds, Continuous raw)
    {
        var setup = new VisualSetup(_known.ConvertAll(target => Targets[target]), raw.RateHz, seconds)
        {
            LatencySeconds = Plan.LatencySeconds,
            MainsHz = bench.MainsHz < raw.RateHz / 2 ? bench.MainsHz : null,
            Band = Plan.Band is { } band ? band with { HighHz = Math.Min(band.HighHz, 0.45 * raw.RateHz) } : null,
            Harmonics = Plan.Harmonics,
        };
        Epoch? Cut(Trial trial) => raw.StretchAt(trial.OnsetSeconds) is not { } stretch ? null : setup.Layout.Cut(stretch.SampleAt(trial.OnsetSeconds), stretch.First, stretch.End, (first, count) =>
            Array.ConvertAll(raw.Microvolts, channel =>
            {
                var samples = new double[count];
                TensorPrimitives.ConvertTruncating<float, double>(channel.AsSpan((int)first, count), samples);
                return samples;
            }));
        var cuts = _trials.GroupBy(trial => trial.Target).SelectMany(same => same.Select((trial, turn) => (Trial: trial, Fold: turn * Folds / same.Count(), Epoch: Cut(trial))))
            .Where(cut => cut.Epoch is not null).ToList();
        return Array.ConvertAll(decoders, name =>
        {
            var trains = VisualDecoders.NeedsTraining(name);
            var trained = Enumerable.Range(0, trains ? Folds : 1).Select(fold =>
            {
                var decoder = VisualDecoders.Create(name, setup);
                decoder.Train(new([.. cuts.Where(cut => cut.Fold == fold).GroupBy(cut => cut.Trial.Target).SelectMany(same => same.Take(MostToLearn))
                    .Select(cut => new LabelledEpoch(cut.Epoch!, _known.IndexOf(cut.Trial.Target)))], []));
                return decoder;
            }).ToList();
            return Cores.Map(trained.Count, (fold, _) => cuts.Where(cut => !trains || cut.Fold != fold).Select(cut => (cut.Trial, trained[fold].Decide(cut.Epoch!).Scores)).ToList())
                .SelectMany(fold => fold).ToList();
        });
    }

    private Tally TallyOf(List<(Trial Trial, IReadOnlyList<double> Scores)> results)
    {
        var tally = new Tally(_known.Count) { Choices = _trials.Min(trial => trial.Offered.Count) };
        results.ForEach(result => tally.Add(_known.IndexOf(result.Trial.Target), result.Scores.Count == 0 ? null
            : result.Trial.Offered.Select(target => _known.IndexOf(target)).MaxBy(known => result.Scores[known])));
        return tally;
    }

    private void AddAccuracies(string[] decoders, double[] windows, List<(Trial Trial, IReadOnlyList<double> Scores)>[][] results)
    {
        var tallies = Array.ConvertAll(results, row => Array.ConvertAll(row, TallyOf));
        foreach (var (decoder, row) in decoders.Zip(tallies))
        {
            findings.Curves.Add(new($"accuracy-by-window.{decoder}", $"Accuracy of {decoder} by window", null, WindowLabel, "Accuracy (%)",
                [.. windows.Select(seconds => (float)seconds)], [.. row.Select(tally => (float)(100 * tally.Accuracy))], _trials.Count));
            findings.Measure($"accuracy.{decoder}", $"Accuracy of {decoder}, afterwards", "%", null, new(100 * row[^1].Accuracy), _trials.Count);
        }

        findings.Add(new Plot("accuracy-by-window", "Accuracy against window length", new(WindowLabel),
            new("Accuracy (%)", 0, 100) { Guides = [new(100 * tallies[0][^1].ChanceThreshold, "Chance level")] },
            [.. decoders.Zip(tallies, (decoder, row) => Series.Of(decoder, SeriesStyle.JoinedPoints, windows.Zip(row, (seconds, tally) => (seconds, 100 * tally.Accuracy))))])
        {
            Caption = "Where a line levels off, a longer window gains little.",
        });
        findings.AddTable("accuracy-by-window", "Accuracy and information transfer rate by window",
            [WindowLabel, .. decoders.SelectMany(decoder => new[] { $"{decoder} (%)", $"{decoder} (bits/min)" })], windows.Select((seconds, window) =>
            (string[])[Table.Cell(seconds, 2), .. tallies.SelectMany(row => new[] { Table.Cell(100 * row[window].Accuracy, 1),
                Table.Cell(row[window].ItrBitsPerMinute(seconds + Math.Max(0, Plan.LatencySeconds)), 1) })]));
    }

    /// <summary>For two targets that were shown together: how often the cued one scored higher than the other.</summary>
    private void AddPairs(double[] windows, List<(Trial Trial, IReadOnlyList<double> Scores)>[] results)
    {
        double Hz(int target) => Targets[target].FrequenciesHz[0];
        var pairs = (from a in _known
                     from b in _known
                     where _known.Count <= MostNamed && (Hz(a), a).CompareTo((Hz(b), b)) < 0
                     let tested = Array.ConvertAll(results, row =>
                         row.FindAll(result => (result.Trial.Target == a || result.Trial.Target == b) && result.Trial.Offered.Contains(a) && result.Trial.Offered.Contains(b)))
                     where tested.All(row => row.Count > 0)
                     orderby Hz(b) - Hz(a)
                     select (A: a, B: b, tested[^1].Count, Percents: Array.ConvertAll(tested, row => Proportion.Percent(row.Count(result =>
                         result.Scores.Count > 0 && result.Scores[_known.IndexOf(result.Trial.Target)] > result.Scores[_known.IndexOf(a + b - result.Trial.Target)]), row.Count)))).ToList();
        pairs.ForEach(pair => findings.Measure(
            $"accuracy.pair.{Findings.Slug($"{Targets[pair.A].Marker} {Targets[pair.B].Marker}")}",
                $"Accuracy for {NameOf(pair.A)} against {NameOf(pair.B)}", "%", null, pair.Percents[^1], pair.Count));
        if (pairs.Count > 1)
        {
            findings.Add(new Plot("accuracy-by-pair", "Accuracy by pair of frequencies",
                new("Pair (Hz), the closest first") { Names = pairs.ConvertAll(pair => $"{Hz(pair.A):0.##} & {Hz(pair.B):0.##}") },
                new("Accuracy (%)", 0, 100) { Guides = [new(50, "Guessing")] }, [Series.Of("", SeriesStyle.Bars, pairs.Select((pair, index) => ((double)index, (Estimate?)pair.Percents[^1])))])
            {
                Caption = $"CCA over {windows[^1]:0.##} s, choosing between the two alone, with 95% intervals.",
            });
        }

        findings.AddTable("accuracy-by-pair", "Accuracy of CCA by pair of frequencies and window (%)",
            ["Pair (Hz)", "Apart (Hz)", "Trials", .. windows.Select(seconds => $"{seconds:0.##} s")], pairs.Select(pair =>
            (string[])[$"{Hz(pair.A):0.##} and {Hz(pair.B):0.##}", Table.Cell(Hz(pair.B) - Hz(pair.A), 2), $"{pair.Count}", .. pair.Percents.Select(percent => Table.Cell(percent.Value, 0))]));
    }

    private void AddMap(string decoder, List<(Trial Trial, IReadOnlyList<double> Scores)> results)
    {
        var decided = results.Where(result => result.Scores.Count > 0).DistinctBy(result => result.Trial.Number).ToList();
        var mapped = decided.Where((_, index) => index % ((decided.Count + MostMapped - 1) / MostMapped) == 0).ToList();
        if (mapped.Count < 2 * Workbench.FewestTrials || _known.Count > MostNamed)
        {
            return;
        }

        var (x, y) = FeatureMap.Of(mapped.ConvertAll(result => result.Scores.ToArray()));
        findings.Add(new Plot($"feature-map-{decoder}", $"Map of the trials' {decoder} scores", new("t-SNE 1 (no unit)"), new("t-SNE 2 (no unit)"), _known.ConvertAll(target =>
            Series.Of(NameOf(target), SeriesStyle.Points, Enumerable.Range(0, mapped.Count).Where(at => mapped[at].Trial.Target == target).Select(at => ((double)x[at], (double)y[at])))))
        {
            Caption = "Each mark is a trial, and like trials lie close. Islands of one colour mean that the targets can be told apart.",
        });
    }
}

using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Signals;
using AoBci.Core.Statistics;
using MathNet.Numerics.LinearAlgebra;

namespace AoBci.Core.Analysis.Sections;

/// <summary>The slow potential around each movement (Ravi et al. 2025), and its current source density (Chaisaen et al. 2020).</summary>
internal sealed class MovementSection(Workbench bench, Findings findings)
{
    private const string TimeLabel = "Time from the movement (s)";
    private const string Potential = "Potential (µV)";
    private const string Density = "CSD (µV/cm²)";
    private const double GridSeconds = 0.04;
    private const int FewestForDensity = 8;
    private static readonly string[] Central = ["Cz", "C1", "C2", "FCz", "CPz"];
    private static readonly double[] Times = [.. Enumerable.Range(0, (int)Math.Round((MovementPotential.ToSeconds - MovementPotential.FromSeconds) / GridSeconds))
        .Select(step => MovementPotential.FromSeconds + (step * GridSeconds))];
    private static readonly double[] MapTimes = [-1.48, -1, -0.48, 0, 0.48, 1];

    private readonly Dictionary<int, float[][]> _epochs = [];

    public void Add()
    {
        if (bench.Trials.Count(trial => trial.PartCalled(Part.Imagery) is not null && bench.DetectedMovement(trial) is not null) is > 0 and var moved)
        {
            findings.Summary.Add($"The EMG shows a real movement in {Findings.Counted(moved, "trial")} in which it was only to be imagined.");
        }

        var trials = bench.Trials.Where(trial => trial.StartsWithMovement || trial.PartCalled(Part.Movement) is not null).ToList();
        if (trials.Count == 0)
        {
            return;
        }

        string[] wanted = [bench.Settings.MotorChannel ?? Central[0], .. Central];
        int[] channels = [.. bench.Broad.Among(wanted).Distinct()];
        var slow = channels.Length > 0 && trials.Exists(trial => bench.Movement(trial) is not null) ? bench.Eeg.Within(MovementPotential.Band) : null;
        findings.Onsets.AddRange(trials.Select(trial => Judge(trial, slow, channels)));
        var groups = Group.WithPooled(trials.Where(trial => _epochs.ContainsKey(trial.Number))).FindAll(group => group.Trials.Count >= Workbench.FewestTrials);
        if (groups.Count == 0)
        {
            throw channels.Length == 0 ? bench.Eeg.Lacks(Central) : new InputException(slow is null && !bench.HasEmg
                ? "There is no EMG to time the movements by. Record EMG next time, or set each onset in the review."
                : $"They need {Workbench.FewestTrials} clean movements. The EMG shows {findings.Onsets.Count(onset => onset.Seconds is not null)} in {Findings.Counted(trials.Count, "trial")}, of which {_epochs.Count} are clean.");
        }

        findings.Missing.AddRange(bench.Broad.IndexOf(wanted[0]) is null ? [new($"Movement potentials at {wanted[0]}", bench.Eeg.Lacks(wanted[0]).Message)] : []);
        findings.Note($"Before a voluntary movement the motor cortex turns slowly negative. Of {Findings.Counted(trials.Count, "trial")}, {findings.Onsets.Count(onset => onset.Seconds is not null)} had a movement, and {_epochs.Count} of those spanned at most "
            + $"{bench.Settings.MovementRejectAboveMicrovolts:0.#} µV at {MovementPotential.Band}. BP1 is the mean from −1.8 to −0.6 s, BP2 from there to the onset, and PN each trial's lowest value within 0.1 s of it, all against −3 to −2 s.");
        var shown = groups.FindAll(group => group.Condition is not null) is [_, ..] conditions ? conditions : groups;
        Array.ForEach(channels, channel => AddChannel(channel, groups, shown, wide: channel == channels[0] && channels.Length % 2 == 1));
        findings.AddTable("movement-potentials", "Parts of the potential", ["Channel", "Condition", "Trials", .. MovementPotential.Parts.Select(part => $"{part.Name} ({part.Unit})")],
            channels.SelectMany(channel => shown.Select(group =>
            (string[])[Label(channel), group.Name, $"{group.Trials.Count}", .. MovementPotential.Parts.Select(part => Table.Cell(Values(group, channel, part.Of).Average(), 2))])));
        AddVerdict(shown, channels[0]);
        if (shown is [var first, .., var last])
        {
            findings.Attempt("Comparison of the movement potentials", () => AddComparison(first, last, channels));
        }

        findings.Attempt("Current source density", () => AddDensity(shown, channels[0]));
    }

    private string Label(int channel) => ChannelNames.Bare(bench.Broad.Labels[channel]);

    private double[] Values(Group group, int channel, Func<MovementPotential, double> part) =>
        [.. group.Trials.Select(trial => part(MovementPotential.Of(_epochs[trial.Number][channel], bench.Broad.RateHz)))];

    private List<double[]> Curves(Group group, int channel) =>
        [.. group.Trials.Select(trial => Array.ConvertAll(Times, time => (double)_epochs[trial.Number][channel][MovementPotential.IndexAt(time, bench.Broad.RateHz)]))];

    private ReviewedOnset Judge(Trial trial, Continuous? slow, int[] channels)
    {
        var seconds = bench.Movement(trial);
        var epoch = slow is not null && seconds is { } onset ? MovementPotential.Epoch(slow, onset) : null;
        var swings = epoch is null ? [] : channels.Select(channel => (Label: Label(channel), Microvolts: Swing.Of(epoch[channel]))).OrderByDescending(swing => swing.Microvolts).ToList();
        var lost = seconds is null ? bench.DetectedMovement(trial) is null ? "The EMG shows no movement." : "The reviewer removed its onset."
            : epoch is null || swings.Exists(swing => !(swing.Microvolts > 0)) ? "The EEG around it is not all there."
            : null;
        var fault = lost ?? (swings[0].Microvolts > bench.Settings.MovementRejectAboveMicrovolts
            ? $"{swings[0].Label} spans {swings[0].Microvolts:0} µV, over the limit of {bench.Settings.MovementRejectAboveMicrovolts:0.#}." : null);
        var kept = lost is null && bench.Settings.Trials.GetValueOrDefault(trial.Number, fault is null) && _epochs.TryAdd(trial.Number, epoch!);
        return new(trial.Number, bench.DetectedMovement(trial), seconds, kept, fault);
    }

    private void AddChannel(int channel, List<Group> groups, List<Group> shown, bool wide)
    {
        var (label, lines) = (Label(channel), new List<Series>());
        foreach (var group in groups)
        {
            foreach (var (id, name, unit, of) in MovementPotential.Parts)
            {
                findings.Measure($"mrcp.{Findings.Slug(label)}.{id}", $"{name} at {label}", unit, group.Condition, Estimate.MeanOf(Values(group, channel, of)), group.Trials.Count);
            }

            var curves = Curves(group, channel);
            var line = Series.Of(shown.Count > 1 ? group.Name : "", SeriesStyle.Line, Times.Select((time, at) => (time, (Estimate?)Estimate.MeanOf(curves.ConvertAll(curve => curve[at])))));
            findings.Curves.Add(new($"mrcp.{Findings.Slug(label)}", $"Movement potential at {label}", group.Condition, TimeLabel, Potential, line.X, line.Y, curves.Count));
            lines.AddRange(shown.Contains(group) ? [line] : []);
        }

        var clusters = shown is [var first, .., var last]
            ? ClusterTest.Independent(Curves(last, channel), Curves(first, channel), Observed.Trials).Clusters.Where(cluster => cluster.P < Estimate.Alpha).ToList()
            : null;
        var time = new Axis(TimeLabel, MovementPotential.FromSeconds, MovementPotential.ToSeconds)
        {
            Guides = [new(0), .. (clusters ?? []).Select(cluster => new Guide(Times[cluster.First], $"p = {cluster.P:0.000}", Times[cluster.End - 1]))],
        };
        findings.Add(new Plot($"mrcp-{label}", $"Movement potential at {label}", time, new(Potential), lines)
        {
            Caption = "The mean with its 95% interval." + (clusters is null ? "" : clusters.Count > 0
                ? " Grey spans differ by the cluster permutation test over trials." : " The cluster permutation test over trials finds no difference."),
            Wide = wide,
        });
    }

    /// <summary>By BP2, since the lowest value of a noisy trial is negative even with no potential.</summary>
    private void AddVerdict(List<Group> shown, int channel)
    {
        var all = Estimate.MeanOf([.. shown.SelectMany(group => Values(group, channel, trial => trial.Bp2))]);
        var change = shown is [var first, .., var last] && first.Trials[^1].Number < last.Trials[0].Number
            ? MannWhitney.Test(Values(last, channel, trial => trial.Bp2), Values(first, channel, trial => trial.Bp2), Observed.Trials)
            : null;
        findings.Summary.Add(((all.High < 0 ? $"The brain prepared each movement: {Label(channel)} averaged {all.Value:0.0} µV just before it (BP2)."
            : $"There was no clear preparation of the movements at {Label(channel)}.").Replace('-', '−')
            + (change is null ? "" : change.P < Estimate.Alpha
                ? $" It was {Math.Abs(change.Difference!.Value):0.0} µV {(change.Difference.Value < 0 ? "stronger" : "weaker")} in “{shown[^1].Name}” than in “{shown[0].Name}”."
                : $" It did not clearly change from “{shown[0].Name}” to “{shown[^1].Name}”.")));
    }

    private void AddComparison(Group first, Group last, int[] channels)
    {
        findings.Note($"The comparison takes the trial as its unit ({first.Trials.Count} and {last.Trials.Count} trials), so it speaks of this session alone. Its p values are not corrected for their number.");
        findings.AddTable("movement-comparison", $"“{last.Name}” less “{first.Name}”, by the Mann–Whitney U test",
            ["Channel", "Part", "Difference of means", "Median shift (95% interval)", "U", "p", "Rank-biserial r (95% interval)"],
            channels.SelectMany(channel => MovementPotential.Parts.Select(part =>
            {
                var (after, before) = (Values(last, channel, part.Of), Values(first, channel, part.Of));
                var test = MannWhitney.Test(after, before, Observed.Trials);
                findings.Measure($"mrcp.{Findings.Slug(Label(channel))}.{part.Id}.change", $"Change of {part.Name} at {Label(channel)}",
                    part.Unit, null, TTest.Welch(after, before, Observed.Trials).Difference!, test.Count);
                return new[] { Label(channel), $"{part.Name} ({part.Unit})", Table.Cell(after.Average() - before.Average(), 2),
                    test.Difference!.ToString("0.00"), Table.Cell(test.Statistic, 0), Table.PCell(test.P), test.Effect.ToString("0.00") };
            })));
    }

    /// <summary>Each channel is averaged over the trials in which it is itself within the limit.</summary>
    private void AddDensity(List<Group> groups, int main)
    {
        List<double[]> Quiet(Group group, int channel) =>
            Curves(group with { Trials = [.. group.Trials.Where(trial => channel == main || Swing.Of(_epochs[trial.Number][channel]) <= bench.Settings.MovementRejectAboveMicrovolts)] }, channel);
        var placed = Enumerable.Range(0, bench.Broad.Labels.Count)
            .Where(channel => Electrodes.Position(Label(channel)) is not null && groups.TrueForAll(group => 2 * Quiet(group, channel).Count > group.Trials.Count)).ToList();
        if (placed.Count < FewestForDensity || !placed.Contains(main))
        {
            throw new InputException($"It needs {FewestForDensity} clean channels with 10-10 names, and there are {placed.Count}.");
        }

        var toDensity = new SphericalSpline(placed.Select(channel => Electrodes.Position(Label(channel))!.Value)).CurrentSourceDensity();
        var densities = groups.ConvertAll(group => toDensity * Matrix<double>.Build.DenseOfRows(placed.Select(channel =>
            Matrix<double>.Build.DenseOfRows(Quiet(group, channel)) is var trials ? trials.ColumnSums() / trials.RowCount : null)));
        var maps = densities.ConvertAll(density => Array.ConvertAll(MapTimes, time => density.Column((int)Math.Round((time - Times[0]) / GridSeconds)).Select(value => (float)value).ToArray()));
        var reach = maps.SelectMany(heads => heads).SelectMany(head => head).Max(Math.Abs);
        var curves = groups.Zip(densities, (group, density) => new Curve(
            $"csd.{Findings.Slug(Label(main))}", $"Current source density at {Label(main)}", group.Condition, TimeLabel, Density,
                [.. Times.Select(time => (float)time)], [.. density.Row(placed.IndexOf(main)).Select(value => (float)value)], group.Trials.Count)).ToList();
        findings.Curves.AddRange(curves);
        findings.Add(new Plot("csd", curves[0].Name, new(TimeLabel, MovementPotential.FromSeconds, MovementPotential.ToSeconds) { Guides = [new(0)] },
            new(Density), curves.ConvertAll(curve => new Series(curves.Count > 1 ? curve.Condition ?? "" : "", SeriesStyle.Line, curve.X, curve.Y)))
        {
            Caption = "By spherical splines, which take away what all electrodes share and leave what arises beneath each.",
            Wide = true,
        });
        foreach (var (group, heads) in groups.Zip(maps))
        {
            findings.Add(new ScalpMaps($"csd-scalp-{group.Condition}", $"Current source density around the movement: {group.Name}",
                new(Density, -reach, reach), placed.ConvertAll(Label), [.. MapTimes.Select(time => $"{time:0.0} s".Replace('-', '−'))], heads)
            {
                Caption = "Seen from above, nose up. Blue is negative.",
                Wide = true,
            });
        }
    }
}

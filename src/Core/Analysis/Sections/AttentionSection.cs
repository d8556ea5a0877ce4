using System.Numerics.Tensors;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Spectra;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Signals;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Sections;

/// <summary>Frontal alpha power, which falls as attention rises (Zhang et al. 2021, equation 10).</summary>
internal sealed class AttentionSection(Workbench bench, Findings findings)
{
    private const string Power = "Frontal alpha (µV²/Hz)";
    private const int MostStages = 10;
    public static readonly string[] Frontal = ["Fp1", "Fpz", "Fp2", "AF3", "AF4", "F3", "Fz", "F4"];
    public static readonly Band Alpha = new(8, 13);

    public void Add()
    {
        bench.RequireTrials();
        var eeg = bench.Broad;
        var channels = eeg.Among(Frontal) is [_, ..] found ? found : throw bench.Eeg.Lacks(Frontal);
        var mean = new float[eeg.Length];
        Array.ForEach(channels, channel => TensorPrimitives.MultiplyAdd(eeg.Microvolts[channel], 1f / channels.Length, mean, mean));
        var powers = bench.Kept.Select(trial => (trial.Number, Samples: (ReadOnlyMemory<float>)mean.AsMemory(bench.Locate(trial, trial.Parts[0].Span) ?? default), Trial: trial))
            .Where(epoch => epoch.Samples.Length > 1 && bench.IsQuiet(epoch.Samples.Span, epoch.Trial)).GroupBy(epoch => epoch.Samples.Length)
            .SelectMany(alike => alike.Select(epoch => epoch.Number).Zip(Spectrometer.Within(Alpha, alike.Key, eeg.RateHz, tapered: false).MeanDensities([.. alike.Select(epoch => epoch.Samples)])))
            .ToDictionary();
        List<Trial> used = [.. bench.Kept.Where(trial => powers.ContainsKey(trial.Number))];
        Estimate MeanOf(IEnumerable<Trial> trials) => Estimate.MeanOf([.. trials.Select(trial => powers[trial.Number])]);
        var groups = Group.WithPooled(used).FindAll(group => group.Trials.Count >= Workbench.FewestTrials);
        if (groups.Count == 0)
        {
            throw new InputException("The frontal channels are clean in too few trials. Check their contact, and ask for fewer blinks during a trial.");
        }

        findings.Note($"Power at {Alpha} in the mean of {Findings.Listed(channels.Select(channel => ChannelNames.Bare(eeg.Labels[channel])))}, during each trial. Lower power goes with closer attention. "
            + "It has no normal range: compare conditions, or a patient's own sessions with the same electrodes.");
        groups.ForEach(group => findings.Measure("attention.alpha", "Frontal alpha power", "µV²/Hz", group.Condition, MeanOf(group.Trials), group.Trials.Count));
        groups.RemoveAll(group => group.IsRepeat);
        if (groups.FindAll(group => group.Condition is not null) is [_, _, ..] conditions)
        {
            findings.Add(new Plot("attention", "Frontal alpha by condition", new("") { Names = conditions.ConvertAll(group => group.Name) }, new(Power),
                [Series.Of("", SeriesStyle.Bars, conditions.Select((group, index) => ((double)index, (Estimate?)MeanOf(group.Trials))))])
            {
                Caption = "With 95% intervals over the trials.",
            });
        }

        var stages = Math.Clamp(used.Count / (2 * Workbench.FewestTrials), 1, MostStages);
        var course = used.OrderBy(trial => trial.OnsetSeconds).Index().GroupBy(trial => trial.Index * stages / used.Count, trial => trial.Item);
        findings.Add(new Plot("attention-course", "Frontal alpha over the session", new("Time in the session (min)", 0, eeg.EndSeconds / 60), new(Power, 0),
            [Series.Of("", SeriesStyle.JoinedPoints, course.Select(stage => (stage.Average(trial => trial.OnsetSeconds) / 60, (Estimate?)MeanOf(stage))))])
        {
            Caption = "Runs of neighbouring trials, with 95% intervals. A steady rise may be drowsiness.",
            Wide = groups.Count < 2,
        });
        findings.AddTable("frontal-alpha", "Frontal alpha power", ["Condition", "Trials", "Power (µV²/Hz)", "95% low", "95% high"], groups.Select(group =>
            MeanOf(group.Trials) is var power ? new[] { group.Name, $"{group.Trials.Count}", Table.Cell(power.Value, 3), Table.Cell(power.Low, 3), Table.Cell(power.High, 3) } : []));
    }
}

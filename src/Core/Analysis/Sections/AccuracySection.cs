using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Sections;

/// <summary>The decisions that were made during the session. No cleaning and no reviewer changes them.</summary>
internal sealed class AccuracySection(Workbench bench, Findings findings)
{
    private static readonly string[] Headings = ["Condition", "Decisions", "Accuracy (%)", "95% low", "95% high", "Chance level (%)", "Transfer rate (bits/min)"];

    private readonly SessionProgress _session = bench.Recorded.Session;

    /// <param name="task">What the decoder had to do, as in "it told which target was watched".</param>
    public static void AddVerdict(Findings findings, Tally tally, string task, string decisions)
    {
        var (tooFew, above) = (tally.ChanceThreshold >= 1, tally.Accuracy > tally.ChanceThreshold);
        findings.Headlines.Add(new(
            "Accuracy", $"{tally.Accuracy:0%}", tooFew ? "Too few trials to tell" : above ? "Above chance" : "Not above chance",
            $"{tally.Correct} of {tally.Trials} {decisions} were right.{(tooFew ? "" : $" Guessing reaches {tally.ChanceThreshold:0%}.")}",
                tooFew ? Outlook.Neutral : above ? Outlook.Good : Outlook.Warning));
        findings.Summary.Add($"The decoder {task} in {tally.Accuracy:0%} of {tally.Trials} {decisions}, " + (tooFew ? "which are too few to tell from guessing."
            : above ? $"more than the {tally.ChanceThreshold:0%} that guessing reaches."
            : $"no more than the {tally.ChanceThreshold:0%} that guessing reaches. Check the electrodes that it uses, and that the patient sees and follows the task."));
    }

    /// <param name="classes">The positions in the tally to show, with their names.</param>
    public static HeatMap Confusion(string id, string title, Tally tally, IReadOnlyList<(int Index, string Name)> classes)
    {
        var (names, undecided) = (classes.Select(each => each.Name).ToList(), tally.Undecided.Sum() > 0);

        // Columns are narrow, so they go without the words that all names begin with.
        var shared = names[0].Split(' ').SkipLast(1).Select((_, count) => $"{string.Join(' ', names[0].Split(' ')[..(count + 1)])} ")
            .LastOrDefault(words => names.TrueForAll(name => name.StartsWith(words, StringComparison.Ordinal)), "");
        return new(id, title, new("Decided") { Names = [.. names.Select(name => name[shared.Length..]), .. undecided ? ["None"] : Array.Empty<string>()] },
            new("Cued") { Names = names }, new("Share of its trials (%)", 0, 100), [.. classes.Select(cued =>
        {
            int[] counts = [.. classes.Select(chosen => tally.Confusion[cued.Index][chosen.Index]), .. undecided ? [tally.Undecided[cued.Index]] : Array.Empty<int>()];
            return Array.ConvertAll(counts, count => 100f * count / counts.Sum());
        })])
        {
            Caption = "Each row adds up to 100%. Right decisions lie on the diagonal.",
        };
    }

    public void Add()
    {
        if (bench.Protocol is not { } protocol || protocol.Blocks.All(block => block.Decoder is null))
        {
            return;
        }

        if (_session.Trials.IsEmpty)
        {
            throw new InputException("The session ended before the decoder made any decision.");
        }

        AddVerdict(findings, _session.Tally(), protocol.Decoding.Sliding is null ? "told which target was watched"
            : "told what the patient was doing", protocol.States is null ? "trials" : "decisions");
        findings.Note("These are the decisions made during the session, on every trial, clean or not. One with no decision counts as wrong. Guessing exceeds the chance level in fewer than one session in twenty.");
        var byTrial = _session.Trials.ToLookup(result => result.Decision.Trial);
        var groups = Group.WithPooled(bench.Trials.Where(trial => byTrial.Contains(trial.Number)))
            .Where(group => group.Condition is not null && !(protocol.FollowsMarkers && protocol.Decoding.Sliding is not null))
            .Select(group => (group.Condition, Results: group.Trials.SelectMany(trial => byTrial[trial.Number]).ToList())).ToList();
        AddBlocks();
        var classes = protocol.DecodedClasses().Select(index => (index, $"{protocol.Classes[index]}")).ToList();
        foreach (var (condition, results) in groups.Count > 1 ? groups : [(null, [.. _session.Trials])])
        {
            findings.Add(Confusion($"confusion-{condition}", condition is null ? "Confusion matrix" : $"Confusion matrix: {condition}", _session.TallyOf(results), classes));
        }

        var rows = groups.Append((Condition: null, Results: [.. _session.Trials])).Select(group => Row(protocol, group.Condition, group.Results)).ToList();
        findings.AddTable("accuracy", "Accuracy", Headings[..rows[0].Length], groups.Count == 1 ? rows[..1] : rows);
        AddGame();
    }

    private string[] Row(Protocol protocol, string? condition, List<TrialResult> results)
    {
        var tally = _session.TallyOf(results);
        var percent = Proportion.Percent(tally.Correct, tally.Trials);
        findings.Measure("accuracy", "Accuracy", "%", condition, percent, tally.Trials);
        findings.Measure("accuracy.chance", "Chance level", "%", condition, new(100 * tally.ChanceThreshold), tally.Trials);
        string[] row = [condition ?? "All trials", $"{tally.Trials}", Table.Cell(percent.Value, 1),
            Table.Cell(percent.Low, 1), Table.Cell(percent.High, 1), Table.Cell(100 * tally.ChanceThreshold, 1)];
        if (protocol.Decoding.Sliding is not null)
        {
            return row;
        }

        var itr = tally.ItrBitsPerMinute(results.Average(result => Math.Max(0, protocol.Decoding.LatencySeconds) + (result.Decision.StoppedAtSeconds ?? protocol.Decoding.WindowSeconds)));
        findings.Measure("itr", "Information transfer rate", "bits/min", condition, new(itr), tally.Trials);
        return [.. row, Table.Cell(itr, 1)];
    }

    private void AddBlocks()
    {
        var blocks = _session.Trials.GroupBy(result => result.Decision.Block).OrderBy(block => block.Key).Select(block => (Number: block.Key, Tally: _session.TallyOf(block))).ToList();
        var chance = 100 * blocks.Max(block => block.Tally.ChanceThreshold);
        findings.Add(new Plot("accuracy-by-block", "Accuracy by block", new("Block") { Names = blocks.ConvertAll(block => $"{block.Number}") },
            new("Accuracy (%)", 0, 100) { Guides = [new(chance, "Chance level of one block")] },
            [Series.Of("", SeriesStyle.Bars, blocks.Select((block, index) => ((double)index, (Estimate?)Proportion.Percent(block.Tally.Correct, block.Tally.Trials))))])
        {
            Caption = "With 95% intervals. A fall toward the end may be fatigue.",
        });
    }

    private void AddGame()
    {
        if (_session.Clips.Where(clip => clip.Earned).ToList() is [_, ..] clips)
        {
            findings.Measure("game.score", "Game score", "points", null, Estimate.MeanOf(clips.ConvertAll(clip => (double)clip.Score)), clips.Count);
            findings.Add(new Plot("game-scores", "Score of each clip", new("Clip"), new("Score", 0, 100),
                [Series.Of("", SeriesStyle.JoinedPoints, clips.Select((clip, index) => (index + 1.0, (double)clip.Score)))])
            {
                Caption = "How much of each clip the decoder took for watching.",
            });
        }
    }
}

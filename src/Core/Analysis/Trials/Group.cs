namespace AoBci.Core.Analysis.Trials;

/// <summary>Trials that are measured together.</summary>
/// <param name="Condition">Null for all of them.</param>
/// <param name="IsRepeat">Whether it pools a single condition, so that it is worth keeping as a measure but not worth showing.</param>
internal sealed record Group(string? Condition, IReadOnlyList<Trial> Trials, bool IsRepeat = false)
{
    public string Name => Condition ?? "All trials";

    /// <summary>One for each condition, in the order in which they first ran.</summary>
    public static List<Group> Of(IEnumerable<Trial> trials) => [.. trials.GroupBy(trial => trial.Condition).Select(group => new Group(group.Key, [.. group]))];

    /// <summary>Also all together, unless the conditions are markers that may stand for anything, rest among them.</summary>
    public static List<Group> WithPooled(IEnumerable<Trial> trials)
    {
        var groups = Of(trials);
        List<Trial> all = [.. groups.SelectMany(group => group.Trials).OrderBy(trial => trial.Number)];
        return groups.Count == 0 || groups.Exists(group => group.Condition is null) || all.Exists(trial => trial.Parts[0].Name == Part.Task) ? groups : [.. groups, new(null, all, groups.Count == 1)];
    }
}

using System.CommandLine;
using AoBci.Core;
using AoBci.Core.Analysis.Groups;
using AoBci.Core.Recordings;
using AoBci.Core.Statistics;
using Spectre.Console;

namespace AoBci.Agent.Commands;

internal static class AnovaCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("TABLE") { Description = "A CSV file with a row for each person and a column for each condition." };
        var conditions = new Option<string>("--conditions") { Description = "The columns to compare. Default: all that hold measurements.", HelpName = "A,B" };
        var pairs = new Option<string>("--pairs") { Description = "Test each pair on the pooled error, or by a paired t.", HelpName = "pooled|paired", DefaultValueFactory = _ => "pooled" };
        var split = new Option<string>("--split") { Description = "For two factors: the text between the two levels in each heading, such as / in cca/2s.", HelpName = "TEXT" };
        var command = new Command("anova", "Compare conditions within people: repeated-measures ANOVA and Bonferroni pairs.") { file, conditions, pairs, split };
        command.SetAction(parsed =>
        {
            var (path, error) = (parsed.GetRequiredValue(file), SlidingOptions.Choose<PairError>(pairs.Name, parsed.GetRequiredValue(pairs)));
            var table = ConditionTable.Read(path, parsed.GetValue(conditions) is { } list ? SlidingOptions.Names(list) : null);
            var (anova, factors) = InputFile.Named(path, () => Fit(table, parsed.GetValue(split)));
            Print(new Terminal(parsed), table, anova, factors, error, InputFile.Named(path, () => factors.SelectMany((_, factor) => anova.Pairs(error, factor)).ToList()));
        });
        return command;
    }

    private static (RepeatedAnova Anova, Factor[] Factors) Fit(ConditionTable table, string? separator)
    {
        if (separator is null)
        {
            Factor[] only = [new("Condition", table.Conditions)];
            return (new RepeatedAnova(table.Values, only), only);
        }

        var cells = table.Conditions.Select(heading => heading.Split(separator, StringSplitOptions.TrimEntries) is [var first, var second]
            ? (First: first, Second: second)
            : throw new InputException($"The heading {heading} does not name two levels. Put {separator} once between them.")).ToList();
        Factor[] factors = [new("First factor", [.. cells.Select(cell => cell.First).Distinct()]), new("Second factor", [.. cells.Select(cell => cell.Second).Distinct()])];
        List<int> order = [.. factors[0].Levels.SelectMany(first => factors[1].Levels.Select(second => cells.Count(cell => cell == (first, second)) == 1
            ? cells.IndexOf((first, second))
            : throw new InputException($"No single column is headed {first}{separator}{second}. Give one for each combination of levels.")))];
        return (new RepeatedAnova([.. table.Values.Select(row => order.Select(column => row[column]).ToArray())], factors), factors);
    }

    private static void Print(Terminal terminal, ConditionTable table, RepeatedAnova anova, Factor[] factors, PairError error, List<PairComparison> pairs)
    {
        var main = anova.Effects[0];
        var result = new
        {
            main.F,
            main.Df1,
            main.Df2,
            main.P,
            main.Epsilon,
            main.CorrectedP,
            main.PartialEtaSquared,
            Pairs = pairs,
            PairError = error,
            anova.Effects,
            Unit = Observed.People,
            anova.Count,
            Means = factors.SelectMany((factor, index) => factor.Levels.Zip(anova.Means(index), (level, mean) => new { Condition = level, Mean = mean })).ToList(),
            Warnings = table.Warnings.Concat(anova.Excluded.Select(person => $"{table.People[person]} was left out, for a value is missing.")).ToList(),
        };
        terminal.Print(result, console =>
        {
            console.Write(Terminal.Facts([("Unit of observation", $"the person ({anova.Count})"), .. result.Warnings.Select(warning => ("Warning", warning))]));
            console.Write(Terminal.Table(["Condition", "Mean (95% interval)"], result.Means.Select(level => new[] { level.Condition, level.Mean.ToString("G4") })));
            console.Write(Terminal.Table(
                ["Effect", "F", "df", "p", "Greenhouse–Geisser ε", "Corrected p", "Partial η² (95% interval)"],
                anova.Effects.Select(effect => new[]
                {
                    effect.Name, $"{effect.F:0.00}", $"{effect.Df1}, {effect.Df2}", $"{effect.P:G2}", $"{effect.Epsilon:0.000}", $"{effect.CorrectedP:G2}", effect.PartialEtaSquared.ToString("0.00"),
                })));
            console.Write(Terminal.Table(
                ["Pair", "Difference (Bonferroni interval)", $"t, {SlidingOptions.NameOf(error)}", "df", "Bonferroni p", "Cohen's dz (95% interval)"],
                pairs.Select(pair => new[] { $"{pair.First} − {pair.Second}", pair.Difference.ToString("G4"), $"{pair.T:0.00}", $"{pair.Df}", $"{pair.P:G2}", pair.CohensDz?.ToString("0.00") ?? "" })));
        });
    }
}

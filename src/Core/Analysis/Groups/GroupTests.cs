using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Sections;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Groups;

/// <summary>The tests that suit a design, and one sentence on what they found.</summary>
internal sealed class GroupTests(Design design, ComparisonPlan plan, Measure measure, Findings findings)
{
    private static readonly string[] TestHeadings = ["Pair", "Test", "Difference (95% interval)", "Statistic", "df", "p", "Effect (95% interval)"];

    public void Add()
    {
        if (design is { IsWithin: true, Cells.Count: > 2 })
        {
            AddAnova();
            return;
        }

        var pairs = (from a in Enumerable.Range(0, design.Cells.Count) from b in Enumerable.Range(0, a) select (First: b, Second: a)).ToList();
        List<string[]> rows = [];
        foreach (var (first, second) in pairs)
        {
            var (one, other, name) = (design.Column(first), design.Column(second), $"{design.Cells[first].Name} − {design.Cells[second].Name}");
            findings.Attempt(name, () =>
            {
                TestOutcome[] tests = design.IsWithin ? [TTest.Paired(one, other, plan.Unit)] : [TTest.Welch(one, other, plan.Unit), MannWhitney.Test(one, other, plan.Unit)];
                rows.AddRange(tests.Select(test => new[]
                {
                    name, test.Test, test.Difference?.ToString("0.00") ?? "", $"{test.Symbol} = {test.Statistic:0.00}", Table.Cell(test.Df, 1), Table.PCell(Math.Min(1, pairs.Count * test.P)), $"{test.EffectName} = {test.Effect.ToString("0.00")}",
                }));
                Conclude(design.Cells[first].Name, design.Cells[second].Name, tests[0].Difference!, Math.Min(1, pairs.Count * tests[0].P));
            });
        }

        findings.AddTable("tests", pairs.Count > 1 ? $"Each pair, with p multiplied by {pairs.Count} (Bonferroni)" : "The two compared", TestHeadings, rows);
    }

    private static string P(double p) => p < 0.001 ? "p < 0.001" : $"p = {p:0.000}";

    private void AddAnova()
    {
        var anova = new RepeatedAnova([.. design.Rows.Select(row => row.Values)], design.Factors);
        findings.Summary.AddRange(anova.Effects.Select(effect =>
            $"{effect.Name} made {(effect.CorrectedP < Estimate.Alpha ? "a" : "no clear")} difference: F({effect.Df1}, {effect.Df2}) = {effect.F:0.00}, {P(effect.CorrectedP)} after Greenhouse–Geisser."));
        findings.AddTable("anova", "Repeated-measures ANOVA", ["Effect", "F", "df", "p", "ε", "Corrected p", "Partial η² (95% interval)"], anova.Effects.Select(effect => new[]
        {
            effect.Name, Table.Cell(effect.F, 2), $"{effect.Df1}, {effect.Df2}", Table.PCell(effect.P), Table.Cell(effect.Epsilon, 3), Table.PCell(effect.CorrectedP), effect.PartialEtaSquared.ToString("0.00"),
        }));
        var pairs = design.Factors.SelectMany((_, factor) => anova.Pairs(plan.PairError, factor)).ToList();
        pairs.FindAll(pair => pair.P < Estimate.Alpha).ForEach(pair => Conclude(pair.First, pair.Second, pair.Difference, pair.P));
        findings.AddTable(
            "pairs",
            $"Bonferroni pairs, on {(plan.PairError == PairError.Pooled ? "the pooled error" : "paired t tests")}",
            ["Pair", "Difference (Bonferroni interval)", "t", "df", "p", "Cohen's dz (95% interval)"],
            pairs.Select(pair => new[] { $"{pair.First} − {pair.Second}", pair.Difference.ToString("0.00"), Table.Cell(pair.T, 2), $"{pair.Df}", Table.PCell(pair.P), pair.CohensDz?.ToString("0.00") ?? "" }));
    }

    private void Conclude(string first, string second, Estimate difference, double p) => findings.Summary.Add(p < Estimate.Alpha
        ? $"{first} was {$"{Math.Abs(difference.Value):0.00} {measure.Unit}".TrimEnd()} {(difference.Value < 0 ? "lower" : "higher")} than {second} ({P(p)})."
        : $"{first} and {second} did not clearly differ ({P(p)}). The difference was {$"{difference.ToString("0.00")} {measure.Unit}".TrimEnd()}.");
}

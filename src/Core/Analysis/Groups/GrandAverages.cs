using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Sections;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Groups;

/// <summary>Each cell's mean curve, in which every unit weighs the same, and where along it two cells differ.</summary>
internal static class GrandAverages
{
    private const int MostCellsTested = 4;

    public static void Add(Design design, ComparisonPlan plan, Findings findings)
    {
        if (plan.Curve is null)
        {
            return;
        }

        // [cell][unit]
        List<Dictionary<string, List<Curve>>> curves = [.. design.Cells.Select(cell => design.Rows
            .Select(row => KeyValuePair.Create(row.Unit, design.SessionsOf(row.Unit, cell).SelectMany(session => session.Curves).Where(curve => curve.Id == plan.Curve && curve.Condition == cell.Condition).ToList()))
            .Where(unit => unit.Value.Count > 0).ToDictionary())];
        var all = curves.SelectMany(cell => cell.Values).SelectMany(unit => unit).ToList();
        var grid = all.Count == 0 ? [] : all.Select(curve => curve.X.Where((_, at) => float.IsFinite(curve.Y[at]))).Aggregate((shared, next) => [.. shared.Intersect(next)]).ToArray();
        if (grid.Length < 2)
        {
            throw new InputException("These sessions do not have that curve for what is compared. Choose another.");
        }

        double[] Mean(List<Curve> own) => own.ConvertAll(curve => curve.X.Zip(curve.Y).DistinctBy(point => point.First).ToDictionary()) is var lookups ? [.. grid.Select(x => lookups.Average(lookup => (double)lookup[x]))] : [];
        var means = curves.ConvertAll(cell => cell.ToDictionary(unit => unit.Key, unit => Mean(unit.Value)));
        var filled = Enumerable.Range(0, means.Count).Where(cell => means[cell].Count > 0).ToList();
        var clusters = Clusters(design, plan, means, filled, findings);
        var shaded = clusters.Where(found => found.Cluster.P < Estimate.Alpha).Select(found => new Guide(grid[found.Cluster.First], To: grid[found.Cluster.End - 1]));
        findings.Add(new Plot("grand-average", all[0].Name, new(all[0].XLabel) { Guides = [.. shaded] }, new(all[0].YLabel), [.. filled.Select(cell => Series.Of(
            $"{design.Cells[cell].Name} ({means[cell].Count})", SeriesStyle.Line, grid.Select((x, at) => ((double)x, (Estimate?)Estimate.MeanOf([.. means[cell].Values.Select(curve => curve[at])])))))])
        {
            Caption = "With 95% intervals. A shaded span is a cluster in which two curves differ; its edges are not themselves tested.",
            Wide = true,
        });
        findings.AddTable("clusters", "Cluster permutation test", ["Pair", "From", "To", "Mean difference", "p"], clusters.Select(found =>
            new[] { found.Pair, Table.Cell(grid[found.Cluster.First], 2), Table.Cell(grid[found.Cluster.End - 1], 2), Table.Cell(found.Cluster.Difference.Value, 2), Table.PCell(found.Cluster.P) }));
    }

    private static List<(string Pair, Cluster Cluster)> Clusters(Design design, ComparisonPlan plan, List<Dictionary<string, double[]>> means, List<int> filled, Findings findings)
    {
        var pairs = (from first in filled from second in filled where first < second && filled.Count <= MostCellsTested select (First: first, Second: second)).ToList();
        List<(string, Cluster)> found = [];
        foreach (var (first, second) in pairs)
        {
            var (one, other, name) = (means[first], means[second], $"{design.Cells[first].Name} − {design.Cells[second].Name}");
            var both = one.Keys.Where(other.ContainsKey).ToList();
            findings.Attempt($"Cluster test of {name}", () =>
            {
                var result = design.IsWithin ? ClusterTest.Paired(both.ConvertAll(unit => one[unit]), both.ConvertAll(unit => other[unit]), plan.Unit) : ClusterTest.Independent([.. one.Values], [.. other.Values], plan.Unit);
                found.AddRange(result.Clusters.OrderBy(cluster => cluster.P).Where((cluster, rank) => rank == 0 || cluster.P < Estimate.Alpha).Select(cluster => (name, cluster with { P = Math.Min(1, cluster.P * pairs.Count) })));
            });
        }

        findings.Note(pairs.Count == 0 ? $"The cluster test needs two to {MostCellsTested} curves."
            : $"Each pair's strongest cluster is listed, and any other that stands out{(pairs.Count > 1 ? $", with p multiplied by {pairs.Count}" : "")}. With fewer than six in a paired test, no cluster can reach 0.05.");
        return found;
    }
}

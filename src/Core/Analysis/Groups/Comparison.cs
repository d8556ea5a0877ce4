using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Sections;
using AoBci.Core.Messages;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Groups;

/// <summary>Compares conditions or arms over many sessions, as a report.</summary>
internal static class Comparison
{
    /// <param name="source">Where all the sessions' signal came from. Kinds are never mixed.</param>
    /// <exception cref="InputException">There is nothing to compare. A test that cannot be run is named in the report instead.</exception>
    public static Report Run(IReadOnlyList<AnalysedSession> sessions, ComparisonPlan plan, SourceKind source)
    {
        var (design, findings) = (new Design(sessions, plan), new Findings());
        var measure = sessions.SelectMany(session => session.Measures).First(candidate => candidate.Id == plan.Measure);
        findings.Summary.Add(plan.Unit == Observed.People
            ? $"The unit of observation is the person: {design.Rows.Count}, each as the mean of their sessions ({design.Sessions.Count()} in all), compared {(design.IsWithin ? "with themselves" : "between groups")}."
            : $"The unit of observation is the session ({design.Rows.Count}). Sessions of one person are not independent, so this says nothing of other people.");
        findings.Summary.AddRange(AnalysedSession.SettingsWarning(design.Sessions));
        findings.Missing.AddRange(design.LeftOut.Count == 0 ? [] : [new Omission(
            Findings.Listed(design.LeftOut), design.IsWithin ? "Left out, for lack of a value in every column." : "Left out, for being in more than one arm while most are in one.")]);

        findings.AddSection("values", measure.Label, () => Describe(design, measure, findings));
        findings.AddSection("tests", "Tests", () => new GroupTests(design, plan, measure, findings).Add());
        findings.AddSection("averages", "Grand averages", () => GrandAverages.Add(design, plan, findings));
        findings.AddSection("correlation", "Correlation", () => Correlate(design, plan, measure, findings));
        return findings.ToReport(new($"{measure.Name}, by {Findings.Listed(design.Factors.Select(factor => factor.Name.ToLowerInvariant()))}", 0) { Source = source, Kind = "Study results" });
    }

    private static void Describe(Design design, Measure measure, Findings findings)
    {
        var (cells, names) = (design.Cells.Index().Where(cell => design.Column(cell.Index).Length > 0).ToList(), design.Cells.Select(cell => cell.Name).ToList());
        if (cells.Count == 0)
        {
            throw new InputException("Nobody has a value in every column.");
        }

        // Spread a little sideways, so that equal values stay apart.
        var points = design.Rows.Index().SelectMany(row => row.Item.Values.Select((value, cell) => (cell - 0.25 + (0.15 * row.Index / design.Rows.Count), value)));
        findings.Add(new Plot("values", measure.Name, new("") { Names = names }, new(measure.Label), [
            Series.Of("Mean, with its 95% interval", SeriesStyle.Points, cells.Select(cell => (cell.Index + 0.1, (Estimate?)Estimate.MeanOf(design.Column(cell.Index))))),
            Series.Of("Each value", SeriesStyle.Points, points)])
        { Wide = true });
        findings.AddTable("means", "Means", ["Column", "Count", "Mean (95% interval)", "Standard deviation"], cells.Select(cell => design.Column(cell.Index) is var values
            ? new[] { cell.Item.Name, $"{values.Length}", Estimate.MeanOf(values).ToString("0.00"), Table.Cell(Math.Sqrt(Sample.Variance(values)), 2) } : []));
        findings.AddTable("values", "Every value", ["Participant", .. names], design.Rows.Select(row => (string[])[row.Unit, .. row.Values.Select(value => Table.Cell(value, 4))]));
    }

    private static void Correlate(Design design, ComparisonPlan plan, Measure measure, Findings findings)
    {
        if (design.Sessions.SelectMany(session => session.Measures).FirstOrDefault(other => other.Id == plan.Against) is not { } against)
        {
            return;
        }

        var points = design.Rows.Select(row => (X: design.Overall(row.Unit, against.Id), Y: design.Overall(row.Unit, measure.Id))).Where(point => double.IsFinite(point.X + point.Y)).ToList();
        var test = Pearson.Test(points.ConvertAll(point => point.X), points.ConvertAll(point => point.Y), plan.Unit);
        findings.Add(new Plot("correlation", $"Against {against.Name}", new(against.Label), new(measure.Label), [Series.Of("", SeriesStyle.Points, points)]));
        findings.AddTable("correlation", "Pearson correlation", ["Count", "r (95% interval)", "p"], [[$"{test.Count}", test.Effect.ToString("0.00"), Table.PCell(test.P)]]);
    }
}

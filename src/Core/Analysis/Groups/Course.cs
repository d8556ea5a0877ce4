using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Sections;
using AoBci.Core.Messages;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Groups;

/// <summary>One participant's measures from session to session, as a report.</summary>
internal static class Course
{
    private const int FewestForATrend = 4;

    private static readonly string[] Usual =
        ["accuracy", "game.score", "erd.watching.mu-beta", "erd.imagery.mu-beta", "erd.movement.mu-beta", "mrcp.cz.pn", "visual.amplitude", "attention.alpha", "quality.trials"];

    /// <param name="extra">The id of a measure to show besides the usual ones.</param>
    public static Report Of(IEnumerable<AnalysedSession> sessions, SourceKind source, string? extra = null, IReadOnlyList<Assessment>? assessments = null)
    {
        var (ordered, findings) = (sessions.OrderBy(session => session.StartedAt).ToList(), new Findings());
        var measures = Usual.Prepend(extra).Distinct().Select(id => ordered.SelectMany(session => session.Measures).FirstOrDefault(measure => measure.Id == id)).OfType<Measure>().ToList();
        findings.Summary.Add(ordered.Count < FewestForATrend
            ? $"{Findings.Counted(ordered.Count, "session")} so far. A trend is looked for from {FewestForATrend} on."
            : $"{ordered.Count} sessions over {Findings.Counted(ordered[^1].Day.DayNumber - ordered[0].Day.DayNumber + 1, "day")}.");
        findings.Summary.AddRange(AnalysedSession.SettingsWarning(ordered));
        findings.AddSection("course", "Session by session", () =>
        {
            measures.ForEach(measure => findings.Add(PlotOf(ordered, measure)));
            findings.AddTable("sessions", "Sessions", ["Session", "Date", .. measures.Select(measure => measure.Label)], ordered.Select((session, index) =>
                (string[])[$"{index + 1}", $"{session.Day:yyyy-MM-dd}", .. measures.Select(measure => Table.Cell(Whole(session, measure.Id), 2))]));
        });
        findings.AddSection("outcomes", "Clinical outcomes", () => AddOutcomes(assessments ?? [], ordered[0].Day, findings));
        findings.AddSection("trends", "Trends", () => AddTrends(ordered, measures, findings));
        return findings.ToReport(new(Findings.Listed(ordered.DistinctBy(session => session.Protocol).Select(session => session.ProtocolTitle)), 0) { Source = source, Kind = "Progress" });
    }

    private static double? Whole(AnalysedSession session, string id) => session.Find(id, null)?.Value ?? session.Measures.Where(measure => measure.Id == id).Average(measure => (double?)measure.Value);

    private static Plot PlotOf(List<AnalysedSession> sessions, Measure measure)
    {
        Series Line(string name, string id, string? condition, SeriesStyle style) => Series.Of(name, style, sessions.Select((session, index) =>
            ((double)index, session.Find(id, condition) is { } found ? new Estimate(found.Value, found.Low, found.High) : null)));

        var pooled = sessions.Exists(session => session.Find(measure.Id, null) is not null);
        var conditions = sessions.SelectMany(session => session.Measures).Where(each => each.Id == measure.Id).Select(each => each.Condition).Distinct().Where(condition => condition is null == pooled);
        Series[] chance = measure.Id == "accuracy" ? [Line("Within reach of guessing", "accuracy.chance", null, sessions.Count > 1 ? SeriesStyle.Line : SeriesStyle.Points)] : [];
        var scale = measure.Unit is "%" or "points" && measure.Value is >= 0 and <= 100 ? new Axis(measure.Unit, 0, 100) : new(measure.Unit) { Guides = [new(0)] };
        return new(measure.Id, measure.Name, new("Session") { Names = [.. sessions.Select((_, index) => $"{index + 1}")] }, scale,
            [.. conditions.Select(condition => Line(condition ?? "", measure.Id, condition, SeriesStyle.JoinedPoints)), .. chance])
        {
            Caption = measure.Id.StartsWith("erd.", StringComparison.Ordinal) ? "Further below zero is more engagement." : measure.Id == "attention.alpha" ? "Lower goes with closer attention." : "",
        };
    }

    private static void AddOutcomes(IReadOnlyList<Assessment> assessments, DateOnly firstDay, Findings findings)
    {
        foreach (var scale in assessments.Where(each => each.Value is not null).OrderBy(each => each.On).GroupBy(each => (each.Scale, each.Unit)).Where(scale => scale.Count() > 1))
        {
            findings.Add(new Plot(Findings.Slug(scale.Key.Scale), scale.Key.Scale, new("Days from the first session"), new(scale.Key.Unit) { Guides = [new(0)] },
                [Series.Of("", SeriesStyle.JoinedPoints, scale.Select(each => ((double)each.On.DayNumber - firstDay.DayNumber, each.Value!.Value)))]));
        }

        if (assessments.Count > 0)
        {
            findings.AddTable("outcomes", "Scores", ["Date", "Scale", "Score"], assessments.OrderBy(each => each.On).Select(each => new[] { $"{each.On:yyyy-MM-dd}", each.Scale, each.Entry }));
        }
    }

    private static void AddTrends(List<AnalysedSession> sessions, List<Measure> measures, Findings findings)
    {
        var trends = (from measure in measures
                      let points = sessions.Select((session, index) => (X: (double)index, Y: Whole(session, measure.Id) ?? double.NaN)).Where(point => double.IsFinite(point.Y)).ToList()
                      where points.Count >= FewestForATrend && Sample.Varies(Sample.Variance(points.Select(point => point.Y)), points.Select(point => point.Y))
                      select (Measure: measure, Test: Pearson.Test(points.ConvertAll(point => point.X), points.ConvertAll(point => point.Y), Observed.Sessions))).ToList();
        if (trends.Count == 0)
        {
            return;
        }

        var clear = trends.FindAll(trend => trend.Test.P * trends.Count < Estimate.Alpha);
        findings.Summary.AddRange(clear.Select(trend => $"{trend.Measure.Name} has {(trend.Test.Effect.Value > 0 ? "risen" : "fallen")} steadily.").DefaultIfEmpty("No measure has changed by more than it varies from session to session."));
        findings.Note($"Each measure's correlation with the session's number, with p multiplied by {trends.Count}. The unit of observation is the session. A change in the EEG is not itself a clinical recovery.");
        findings.AddTable("trends", "Trends", ["Measure", "Sessions", "r (95% interval)", "p"], trends.Select(trend =>
            new[] { trend.Measure.Name, $"{trend.Test.Count}", trend.Test.Effect.ToString("0.00"), Table.PCell(Math.Min(1, trend.Test.P * trends.Count)) }));
    }
}

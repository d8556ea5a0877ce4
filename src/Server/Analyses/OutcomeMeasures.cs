using AoBci.Core.Analysis.Reports;
using AoBci.Server.Data;
using AoBci.Web.Clinical;

namespace AoBci.Server.Analyses;

/// <summary>A participant's clinical scores around a course of sessions, as measures that can be compared like those of the EEG.</summary>
internal static class OutcomeMeasures
{
    /// <summary>Before is the last score up to the course's first day, and after is the first other one from its last day on.</summary>
    public static IEnumerable<Measure> Around(IEnumerable<OutcomeScore> scores, DateOnly first, DateOnly last) => scores.GroupBy(score => score.Scale).SelectMany(own =>
    {
        var (scale, before) = (Scale.Find(own.Key), own.Where(score => score.On <= first).MaxBy(score => score.On));
        var after = own.Where(score => score.On >= last && score != before).MinBy(score => score.On);
        var (from, to) = (before is null ? null : scale.Number(before.Entry), after is null ? null : scale.Number(after.Entry));
        (string Id, string Name, string? Condition, double? Value)[] measures =
            [($"outcome.{scale.Id}", scale.Name, "Before", from), ($"outcome.{scale.Id}", scale.Name, "After", to), ($"outcome.{scale.Id}.change", $"Change of {scale.Name}", null, to - from)];
        return measures.Where(measure => measure.Value is not null).Select(measure => new Measure(measure.Id, measure.Name, scale.Unit, measure.Condition, measure.Value!.Value, 1));
    });
}

using AoBci.Core.Analysis.Groups;
using AoBci.Core.Analysis.Reports;

namespace AoBci.Web.Comparisons;

/// <summary>Keeps a comparison's choices possible as the sessions and the measure change.</summary>
internal static class StudyChoices
{
    private static readonly string[] Preferred = ["mrcp.cz.pn", "erd.watching.mu-beta", "accuracy"];

    public static IEnumerable<string?> ConditionsOf(IEnumerable<AnalysedSession> sessions, string measure) =>
        sessions.SelectMany(session => session.Measures).Where(each => each.Id == measure).Select(each => each.Condition).Distinct().Order(StringComparer.Ordinal);

    public static IEnumerable<Curve> CurvesOf(IEnumerable<AnalysedSession> sessions) => sessions.SelectMany(session => session.Curves).DistinctBy(curve => curve.Id);

    public static bool HaveArms(IEnumerable<AnalysedSession> sessions) => sessions.Select(session => session.Arm).OfType<string>().Distinct().Count() > 1;

    /// <summary>A first comparison that these sessions allow; null if they have no measure at all.</summary>
    public static ComparisonPlan? Suggest(IReadOnlyList<AnalysedSession> sessions, ComparisonPlan? earlier)
    {
        var ids = sessions.SelectMany(session => session.Measures).Select(measure => measure.Id).Distinct().ToList();
        if (Preferred.Prepend(earlier?.Measure).Concat(ids).FirstOrDefault(id => id is not null && ids.Contains(id)) is not { } measure)
        {
            return null;
        }

        var (hasConditions, hasProtocols) = (ConditionsOf(sessions, measure).OfType<string>().Count() > 1, sessions.DistinctBy(session => session.Protocol).Count() > 1);
        var contrast = HaveArms(sessions) ? Contrast.Arms : hasProtocols ? Contrast.Protocols : hasConditions ? Contrast.Conditions : Contrast.Groups;
        return Measuring((earlier ?? new(measure, contrast)) with { Contrast = contrast }, measure, sessions);
    }

    /// <summary>With the curve that goes with the measure, and a condition that it has.</summary>
    public static ComparisonPlan Measuring(ComparisonPlan plan, string measure, IReadOnlyList<AnalysedSession> sessions)
    {
        int Shared(Curve curve) => curve.Id.Split('.', '-').Intersect(measure.Split('.', '-')).Count();
        var conditions = ConditionsOf(sessions, measure).ToList();
        return plan with
        {
            Measure = measure,
            Condition = conditions.Contains(plan.Condition) ? plan.Condition : conditions.FirstOrDefault(),
            Curve = CurvesOf(sessions).Where(curve => Shared(curve) > 0).MaxBy(Shared)?.Id,
        };
    }
}

using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Groups;

/// <summary>Sorts sessions into the cells of a comparison, and finds out whether the same people or different ones fill them.</summary>
internal sealed class Design
{
    private readonly ComparisonPlan _plan;
    private readonly ILookup<string, AnalysedSession> _byUnit;

    /// <exception cref="InputException">There is nothing to compare.</exception>
    public Design(IReadOnlyList<AnalysedSession> sessions, ComparisonPlan plan)
    {
        var measured = sessions.Where(session => session.Measures.Any(measure => measure.Id == plan.Measure)).OrderBy(session => session.StartedAt).ToList();
        var conditions = measured.SelectMany(session => session.Measures).Where(measure => measure.Id == plan.Measure).Select(measure => measure.Condition).OfType<string>().Distinct().ToList();

        // Shuffled blocks come in any order, but "before" belongs ahead of "after".
        conditions = [.. conditions.OrderBy(condition => condition.Equals("After", StringComparison.OrdinalIgnoreCase)).ThenBy(condition => condition, StringComparer.Ordinal)];
        List<Arm> arms = plan.Contrast switch
        {
            Contrast.Conditions => [new("", _ => true)],
            Contrast.Groups => [new("Group A", session => !plan.SecondGroup.Contains(session.Participant)), new("Group B", session => plan.SecondGroup.Contains(session.Participant))],
            Contrast.Arms => [.. measured.Select(session => session.Arm).OfType<string>().Distinct().Order(StringComparer.Ordinal).Select(arm => new Arm(arm, session => session.Arm == arm))],
            _ => [.. measured.GroupBy(session => session.Protocol).OrderBy(arm => arm.Key, StringComparer.Ordinal).Select(arm => new Arm(ArmName(arm.Last(), measured), session => session.Protocol == arm.Key))],
        };
        var byCondition = plan.Contrast is Contrast.Conditions or Contrast.ConditionsAndProtocols;
        Factor? armFactor = plan.Contrast == Contrast.Conditions ? null : new(plan.Contrast switch { Contrast.Groups => "Group", Contrast.Arms => "Arm", _ => "Protocol" }, arms.ConvertAll(arm => arm.Name));
        Factors = [.. new[] { armFactor, byCondition ? new Factor("Condition", conditions) : null }.OfType<Factor>()];
        if (Factors.FirstOrDefault(factor => factor.Levels.Count < 2) is { } single)
        {
            throw new InputException($"These sessions have this measure for {(single.Levels.Count == 0 ? "no" : "only one")} {single.Name.ToLowerInvariant()}. Choose other protocols, another measure, or something else to compare.");
        }

        Cells = [.. from arm in arms from condition in byCondition ? conditions : [plan.Condition!] select new Cell($"{arm.Name}{(Factors.Count > 1 ? ": " : "")}{(byCondition ? condition : "")}", arm.Holds, condition)];
        (_plan, _byUnit) = (plan, measured.ToLookup(session => plan.Unit == Observed.People ? session.Participant : $"{session.Participant}, session {measured.Where(other => other.Participant == session.Participant).ToList().IndexOf(session) + 1}"));
        var rows = _byUnit.Select(unit => (Unit: unit.Key, Values: ValuesOf(unit.Key, plan.Measure))).Where(row => row.Values.Any(double.IsFinite)).OrderBy(row => row.Unit, StringComparer.Ordinal).ToList();
        var (whole, lone) = (rows.FindAll(row => row.Values.All(double.IsFinite)), rows.FindAll(row => row.Values.Count(double.IsFinite) == 1));
        IsWithin = byCondition || (whole.Count > 0 && whole.Count >= lone.Count);
        Rows = IsWithin ? whole : lone;
        LeftOut = [.. rows.Select(row => row.Unit).Except(Rows.Select(row => row.Unit))];
    }

    public IReadOnlyList<Factor> Factors { get; }

    /// <summary>The last factor's level changes fastest.</summary>
    public IReadOnlyList<Cell> Cells { get; }

    /// <summary>Whether every row has every cell. Otherwise each has exactly one, for no test here takes a mixture.</summary>
    public bool IsWithin { get; }

    /// <summary>Each unit's mean over its sessions, by cell; NaN where it has none.</summary>
    public IReadOnlyList<(string Unit, double[] Values)> Rows { get; }

    public IReadOnlyList<string> LeftOut { get; }

    public IEnumerable<AnalysedSession> Sessions => Rows.SelectMany(row => _byUnit[row.Unit]);

    public double[] Column(int cell) => [.. Rows.Select(row => row.Values[cell]).Where(double.IsFinite)];

    public IEnumerable<AnalysedSession> SessionsOf(string unit, Cell cell) => _byUnit[unit].Where(cell.Holds);

    /// <summary>A unit's mean of a measure over whole sessions or, for a measure that has only conditions, over those.</summary>
    public double Overall(string unit, string measure) => _byUnit[unit]
        .Select(session => session.Find(measure, _plan.Condition)?.Value ?? session.Find(measure, null)?.Value ?? session.Measures.Where(each => each.Id == measure).Average(each => (double?)each.Value))
        .Average() ?? double.NaN;

    private static string ArmName(AnalysedSession latest, List<AnalysedSession> all) =>
        all.Exists(other => other.ProtocolTitle == latest.ProtocolTitle && other.Protocol != latest.Protocol) ? latest.Protocol : latest.ProtocolTitle;

    private double[] ValuesOf(string unit, string measure) => [.. Cells.Select(cell => SessionsOf(unit, cell).Average(session => session.Find(measure, cell.Condition)?.Value) ?? double.NaN)];

    internal sealed record Cell(string Name, Func<AnalysedSession, bool> Holds, string? Condition);

    private sealed record Arm(string Name, Func<AnalysedSession, bool> Holds);
}

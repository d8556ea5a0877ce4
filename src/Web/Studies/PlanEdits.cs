namespace AoBci.Web.Studies;

/// <summary>Changes that keep each visit's protocols in step with the arms.</summary>
internal static class PlanEdits
{
    public static void AddArm(this StudyPlan plan)
    {
        plan.Arms.Add($"Arm {plan.Arms.Count + 1}");
        plan.Visits.ForEach(visit => visit.Protocols.Add(null));
    }

    public static void RemoveLastArm(this StudyPlan plan)
    {
        plan.Arms.RemoveAt(plan.Arms.Count - 1);
        plan.Visits.ForEach(visit => visit.Protocols.RemoveAt(plan.Arms.Count));
    }

    /// <summary>Like the last one, a week later.</summary>
    public static void AddVisit(this StudyPlan plan) => plan.Visits.Add(plan.Visits is [.., var last]
        ? new() { Name = $"Session {plan.Visits.Count + 1}", Day = last.Day + 7, WindowDays = last.WindowDays, GapHours = plan.Visits.Count == 1 ? 24 : last.GapHours, Period = last.Period, Protocols = [.. last.Protocols] }
        : new() { Name = "Session 1", Protocols = plan.Arms.ConvertAll(_ => (Guid?)null) });

    public static void Toggle(this StudyPlan plan, Stratum stratum) => plan.Strata = [.. plan.Strata.Contains(stratum) ? plan.Strata.Except([stratum]) : plan.Strata.Append(stratum)];
}

using AoBci.Server.Data;
using AoBci.Web.Design;
using AoBci.Web.Deviations;

namespace AoBci.Server.Admissions;

/// <summary>Whether a visit is held in its turn, and within its window.</summary>
internal static class VisitRules
{
    /// <param name="visits">All of the participant's.</param>
    /// <param name="sessions">All of the participant's.</param>
    public static IEnumerable<Violation> Check(
        Visit visit,
        List<Visit> visits,
        List<OtherSession> sessions,
        DateTime heldAt,
        string zone)
    {
        Violation?[] found = [OrderViolation(visit, visits, sessions, heldAt), WindowViolation(visit, heldAt, zone)];
        return found.OfType<Violation>();
    }

    public static Violation? WindowViolation(Visit visit, DateTime heldAt, string zone)
    {
        if (visit.OpensAt <= heldAt && heldAt < visit.ClosesAt)
        {
            return null;
        }

        var day = Words.Day(SiteClock.DayOf(heldAt, zone));
        var window = $"{Words.Day(visit.DueOn)} to {Words.Day(visit.DueOn.AddDays(visit.WindowDays))}";
        return new(AdmissionRule.VisitWindow, $"The visit {visit.Name} falls on {day}, outside its window of {window}.")
        {
            EndsAt = heldAt < visit.OpensAt ? visit.OpensAt : null,
        };
    }

    private static Violation? OrderViolation(
        Visit visit,
        List<Visit> visits,
        List<OtherSession> sessions,
        DateTime heldAt)
    {
        bool HasBegun(Visit other) =>
            other.DoneAt <= heldAt
            || sessions.Exists(session =>
                session.VisitId == other.Id && session.IsTreatment && session.StartedAt <= heldAt);

        var inOrder = visits.OrderBy(other => other.Position).ToList();
        if (inOrder.Find(other => other.Position > visit.Position && HasBegun(other)) is { } later)
        {
            return OutOfOrder(visit, $"comes after {later.Name}, which should follow it");
        }

        // A visit that was missed is over, and does not put the next one out of order.
        var before = inOrder.FindAll(other => other.Position < visit.Position);
        if (before.Find(other => other.DoneAt is null && other.ClosesAt > heldAt) is { } pending)
        {
            return OutOfOrder(visit, $"comes before {pending.Name}, which is not done");
        }

        var earlierPeriods = before.Where(other => other.Arm != visit.Arm).GroupBy(other => other.Arm);
        if (earlierPeriods.Any(period => IsUntreated(period, HasBegun)))
        {
            return OutOfOrder(visit, "comes before an earlier period of the crossover");
        }

        return null;
    }

    private static Violation OutOfOrder(Visit visit, string how) =>
        new(AdmissionRule.VisitOrder, $"The visit {visit.Name} {how}.");

    /// <summary>An assessment alone does not make a period, unless the period has no sessions.</summary>
    private static bool IsUntreated(IEnumerable<Visit> period, Func<Visit, bool> hasBegun)
    {
        var withSessions = period.Where(visit => visit.ProtocolId is not null).ToList();
        return withSessions.Count > 0 && !withSessions.Any(hasBegun);
    }
}

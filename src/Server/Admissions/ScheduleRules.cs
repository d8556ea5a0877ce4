using AoBci.Server.Data;
using AoBci.Web.Design;
using AoBci.Web.Deviations;
using AoBci.Web.Studies;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Admissions;

/// <summary>Whether a session comes at a time that the study allows.</summary>
internal static class ScheduleRules
{
    public static async Task<List<Violation>> CheckAsync(
        Database database,
        AdmissionRequest request,
        List<OtherSession> others)
    {
        List<Violation?> found = [ConsentDateViolation(request)];
        if (request.Participant.Centre is not { } centre)
        {
            return [.. found.OfType<Violation>()];
        }

        var plan = StudyPlan.FromJson(centre.Study.Plan);
        var earlier = others.FindAll(other => other.IsTreatment && other.StartedAt <= request.StartsAt);
        if (request.Visit is { } visit)
        {
            var visits = await database.Visits.Where(row => row.ParticipantId == visit.ParticipantId).ToListAsync();
            found.Add(ClosedVisitViolation(request, visit));
            found.Add(GapViolation(request, visit.GapHours, earlier));
            found.Add(WashoutViolation(request, visit, plan.RequiredWashoutDays(), earlier));
            found.AddRange(VisitRules.Check(visit, visits, others, request.StartsAt, request.TimeZone));
        }
        else
        {
            // With no visit to take it from, the session keeps the plan's longest gap.
            var longestGapHours = plan.Visits.Select(planned => planned.GapHours).DefaultIfEmpty().Max();
            found.Add(GapViolation(request, longestGapHours, earlier));
            found.Add(new(AdmissionRule.OutsideThePlan, "The session belongs to no visit of the study's plan."));
        }

        return [.. found.OfType<Violation>()];
    }

    private static Violation? ConsentDateViolation(AdmissionRequest request)
    {
        var day = SiteClock.DayOf(request.StartsAt, request.TimeZone);
        var consentOn = request.Participant.ConsentOn;
        if (request.Route != AdmissionRoute.Import || consentOn is null || consentOn <= day)
        {
            return null;
        }

        return new(
            AdmissionRule.RecordedBeforeConsent,
            $"It was recorded on {Words.Day(day)}, before the consent of {Words.Day(consentOn)}.");
    }

    private static Violation? ClosedVisitViolation(AdmissionRequest request, Visit visit)
    {
        if (visit.DoneAt is not null)
        {
            return new(AdmissionRule.OpenVisit, $"The visit {visit.Name} is done.");
        }

        return visit.ProtocolId == request.Protocol.Id
            ? null
            : new(AdmissionRule.OpenVisit, $"The visit {visit.Name} has another protocol.");
    }

    private static Violation? GapViolation(AdmissionRequest request, double gapHours, List<OtherSession> earlier)
    {
        // Repeating a visit's broken attempt need not wait for that attempt.
        var last = earlier.FindLast(other => request.Visit is null || other.VisitId != request.Visit.Id);
        if (last is null || gapHours <= 0)
        {
            return null;
        }

        var description = $"The study needs {gapHours} hours between sessions.";
        return Wait(request, AdmissionRule.Gap, description, last.EndedAt.AddHours(gapHours));
    }

    private static Violation? WashoutViolation(
        AdmissionRequest request,
        Visit visit,
        int washoutDays,
        List<OtherSession> earlier)
    {
        var last = earlier.FindLast(other => other.Arm is not null && other.Arm != visit.Arm);
        if (last is null || washoutDays <= 0)
        {
            return null;
        }

        var firstDay = SiteClock.DayOf(last.EndedAt, request.TimeZone).AddDays(washoutDays);
        var description = $"The study needs a washout of {Words.Count(washoutDays, "day")} between periods.";
        return Wait(request, AdmissionRule.Washout, description, SiteClock.StartOf(firstDay, request.TimeZone));
    }

    private static Violation? Wait(AdmissionRequest request, AdmissionRule rule, string description, DateTime until)
    {
        if (until <= request.StartsAt)
        {
            return null;
        }

        var remedy = $"{request.Participant.Code} can start at {SiteClock.Words(until, request.TimeZone)}.";
        return new(rule, description, remedy) { EndsAt = until };
    }
}

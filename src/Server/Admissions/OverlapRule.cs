using AoBci.Server.Uplink;
using AoBci.Web.Design;
using AoBci.Web.Deviations;
using AoBci.Web.Sessions;

namespace AoBci.Server.Admissions;

/// <summary>A person has one session at a time.</summary>
internal static class OverlapRule
{
    public static IEnumerable<Violation> Check(
        AdmissionRequest request,
        List<OtherSession> others,
        StationLinks links) =>
        others.Select(other => Check(request, other, links)).OfType<Violation>();

    /// <summary>A session counts as running until its station says that it has ended.</summary>
    public static bool MayBeRunning(OtherSession session, StationLinks links)
    {
        var report = links.ReportOf(session.StationId);
        if (report?.SessionId == session.Id)
        {
            return true;
        }

        var isOnlyUploading = report?.Unsent.Contains(session.Id) == true;
        return session.Status == SessionStatus.Running && !isOnlyUploading;
    }

    /// <summary>
    /// For a session that has just ended. Stations that are out of reach can run two at once, and that shows only when
    /// the second of the two ends is known.
    /// </summary>
    public static IEnumerable<Violation> CheckEnded(AdmissionRequest request, List<OtherSession> others) => others
        .Where(other => other.IsTreatment && other.Status != SessionStatus.Running)
        .Where(other => other.StationId != request.Station?.Id && Overlaps(request, other, other.EndedAt))
        .Select(other => Overlapping(request, other));

    private static Violation? Check(AdmissionRequest request, OtherSession other, StationLinks links)
    {
        var code = request.Participant.Code;
        if (request.IsPast)
        {
            var otherEndsAt = MayBeRunning(other, links) ? DateTime.MaxValue : other.EndedAt;
            return Overlaps(request, other, otherEndsAt) ? Overlapping(request, other) : null;
        }

        // A station that has fallen silent must not stop a session that is known to be running.
        var isRunning = request.Route == AdmissionRoute.Running
            ? links.ReportOf(other.StationId)?.SessionId == other.Id
            : MayBeRunning(other, links);
        if (isRunning)
        {
            return new(
                AdmissionRule.OneSessionAtATime,
                $"{code} is in another session, at {other.StationName}.",
                "A person has one session at a time, so end one of the two.");
        }

        if (request.Route == AdmissionRoute.Continue && other.IsTreatment && other.StartedAt > request.StartsAt)
        {
            return new(
                AdmissionRule.OneSessionAtATime,
                $"{code} has had another session since this one was interrupted.",
                "Start a new session instead.");
        }

        return null;
    }

    private static bool Overlaps(AdmissionRequest request, OtherSession other, DateTime otherEndsAt)
    {
        var endsAt = request.StartsAt.AddSeconds(request.DurationSeconds);
        return other.StartedAt == request.StartsAt || (other.StartedAt < endsAt && request.StartsAt < otherEndsAt);
    }

    private static Violation Overlapping(AdmissionRequest request, OtherSession other)
    {
        var began = SiteClock.Words(other.StartedAt, request.TimeZone);
        return new(
            AdmissionRule.OneSessionAtATime,
            $"{request.Participant.Code} already has a session at that time, which began at {began}.",
            "Check the time. This recording may have been imported before.");
    }
}

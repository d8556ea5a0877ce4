using AoBci.Core;
using AoBci.Server.Data;
using AoBci.Web.Supervision;

namespace AoBci.Server.Admissions;

/// <summary>Adds deviations to a change that is about to be saved.</summary>
/// <param name="author">The account's name, or the server's.</param>
internal sealed class DeviationLog(Database database, DateTime now, string author)
{
    /// <returns>The reason as it is stored.</returns>
    /// <exception cref="InputException">There is none.</exception>
    public static string RequireReason(IEnumerable<Violation> violations, string reason)
    {
        if (string.IsNullOrWhiteSpace(reason))
        {
            var descriptions = string.Join(' ', violations.Select(violation => violation.Description));
            throw new InputException($"{descriptions} Give a reason, and it is recorded as a protocol deviation.");
        }

        return UserText.Reason(reason);
    }

    public void Add(SessionRecord session, IReadOnlyList<Violation> violations, string reason)
    {
        if (violations.Count > 0)
        {
            session.Concerns |= Concerns.ProtocolDeviation;
        }

        Add(session.ParticipantId, session.VisitId, session.Id, violations, reason);
    }

    public void Add(Visit visit, IEnumerable<Violation> violations, string reason) =>
        Add(visit.ParticipantId, visit.Id, sessionId: null, violations, reason);

    private void Add(
        Guid participantId,
        Guid? visitId,
        Guid? sessionId,
        IEnumerable<Violation> violations,
        string reason)
    {
        foreach (var violation in violations)
        {
            database.Add(new Deviation
            {
                ParticipantId = participantId,
                VisitId = visitId,
                SessionId = sessionId,
                At = now,
                Rule = violation.Rule,
                Description = violation.Description,
                Reason = reason,
                Author = author,
            });
        }
    }
}

using AoBci.Server.Data;
using AoBci.Server.Participants;
using AoBci.Web.Design;
using AoBci.Web.Deviations;
using AoBci.Web.Participants;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Admissions;

/// <summary>What stands between a participant and any session at all.</summary>
internal static class EligibilityRules
{
    /// <returns>The gravest first.</returns>
    public static async Task<List<Violation>> CheckAsync(Database database, Participant participant)
    {
        Violation?[] found =
        [
            await HoldViolationAsync(database, participant),
            await StandingViolationAsync(database, participant),
        ];
        return [.. found.OfType<Violation>().OrderBy(violation => violation.Rule)];
    }

    private static async Task<Violation?> HoldViolationAsync(Database database, Participant participant)
    {
        var since = await database.AdverseEvents
            .Where(row => row.ParticipantId == participant.Id && row.HoldsSessions)
            .MinAsync(row => (DateOnly?)row.On);
        if (since is null)
        {
            return null;
        }

        return new(
            AdmissionRule.Hold,
            $"{participant.Code} is on hold after a serious adverse event on {Words.Day(since)}.",
            "They can have no session until a supervisor clears it on their page.")
        {
            Since = since,
        };
    }

    private static async Task<Violation?> StandingViolationAsync(Database database, Participant participant)
    {
        var code = participant.Code;
        return await database.StandingAsync(participant.Id) switch
        {
            Standing.Active => null,
            Standing.Withdrawn => new(AdmissionRule.Withdrawal, $"{code} has withdrawn.")
            {
                Since = participant.WithdrawnOn,
            },
            Standing.NeedsScreening => await ScreeningViolationAsync(database, participant),
            Standing.NeedsAllocation => new(
                AdmissionRule.Allocation,
                $"{code} has not been allocated yet.",
                "A coordinator does that on their page."),
            _ => ConsentViolation(participant),
        };
    }

    private static Violation ConsentViolation(Participant participant)
    {
        var form = participant.Centre is { } centre ? $" to version {centre.Study.ConsentVersion} of the form" : "";
        return new(
            AdmissionRule.Consent,
            $"{participant.Code} has no valid consent{form}.",
            "A coordinator records it on their page.");
    }

    private static async Task<Violation> ScreeningViolationAsync(Database database, Participant participant)
    {
        var seizureOn = await database.LatestSeizureAsync(participant.Id);
        var description = seizureOn is null
            ? $"{participant.Code} has not been screened for seizures and photosensitivity."
            : $"{participant.Code} has not been screened again since the seizure of {Words.Day(seizureOn)}.";
        return new(AdmissionRule.Screening, description, "Record the screening on their page.") { Since = seizureOn };
    }
}

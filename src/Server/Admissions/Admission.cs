using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Server.Data;
using AoBci.Server.Participants;
using AoBci.Server.Uplink;
using AoBci.Web.Design;
using AoBci.Web.Deviations;
using AoBci.Web.Stimuli;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Admissions;

/// <summary>
/// Whether a participant may have a session. Every route to a session asks here, so that none has rules of its own.
/// </summary>
internal sealed class Admission(IStimulusPreviews previews, StationLinks links)
{
    public async Task<AdmissionResult> AssessAsync(Database database, AdmissionRequest request)
    {
        // Checking a stimulus for flicker can take many seconds, and must never delay a hold.
        List<Violation> violations = [.. await EligibilityRules.CheckAsync(database, request.Participant)];
        if (new AdmissionResult(request.Route, violations) is { Refusal: not null } ineligible)
        {
            return ineligible;
        }

        if (await FlickerViolationAsync(database, request) is { } flicker)
        {
            violations.Add(flicker);
        }

        var others = await OtherSession.ListAsync(database, request);
        violations.AddRange(StationViolations(request));
        violations.AddRange(OverlapRule.Check(request, others, links));
        violations.AddRange(await ScheduleRules.CheckAsync(database, request, others));

        if (request.Route == AdmissionRoute.Adopt)
        {
            // A withdrawal or a seizure on a later day does not make this session a deviation.
            var day = SiteClock.DayOf(request.StartsAt, request.TimeZone);
            violations.RemoveAll(violation => violation.Since > day);
            violations = violations.ConvertAll(violation => QualifyIfUncertain(violation, day));
        }

        return new AdmissionResult(request.Route, violations);
    }

    /// <summary>
    /// An event has a day but no time, and may have happened in this very session. A change of the consent form has no
    /// day at all. The stored words must not claim that either came first.
    /// </summary>
    private static Violation QualifyIfUncertain(Violation violation, DateOnly sessionDay)
    {
        if (violation.Since != sessionDay && violation.Rule != AdmissionRule.Consent)
        {
            return violation;
        }

        var description = $"{violation.Description} This may have come about only after the session began.";
        return violation with { Description = description };
    }

    private static IEnumerable<Violation> StationViolations(AdmissionRequest request)
    {
        var participant = request.Participant;
        if (request.Station is { SiteId: { } siteId } station && participant.Centre is { } own && own.SiteId != siteId)
        {
            yield return new(
                AdmissionRule.Site,
                $"{station.Name} is not at {own.Site.Name}, where {participant.Code} is enrolled.",
                "Choose another station.");
        }

        if (participant.Simulated)
        {
            yield break;
        }

        if (request.Sources.Contains(SourceKind.Simulated))
        {
            yield return new(
                AdmissionRule.SignalSource,
                $"{participant.Code} is a real participant, and a simulated signal must not enter a real record.",
                "Choose a simulated participant.");
        }
        else if (request.Visit is { } visit && request.Sources.Contains(SourceKind.Replay))
        {
            yield return new(
                AdmissionRule.SignalSource,
                $"A replayed recording cannot count as the visit {visit.Name} of {participant.Code}.",
                "Choose the amplifier's own stream.");
        }
    }

    private async Task<Violation?> FlickerViolationAsync(Database database, AdmissionRequest request)
    {
        var participant = request.Participant;
        if (!participant.Screening().IsAtRisk || participant.FlickerOverride is not null)
        {
            return null;
        }

        if (!await FlickersAsync(ProtocolJson.Parse(request.Protocol.Json, request.Protocol.Title)))
        {
            return null;
        }

        var seizures = database.AdverseEvents.SeizuresOf(participant.Id);
        return new(
            AdmissionRule.Flicker,
            $"This protocol flickers, and {participant.Code} has a history of seizures or photosensitivity.",
            "It stays blocked unless a supervisor records an override on their page.")
        {
            Since = await seizures.MinAsync(seizure => (DateOnly?)seizure.On),
        };
    }

    /// <summary>
    /// What other software shows cannot be checked, so it counts as flicker wherever a frequency is decoded.
    /// </summary>
    private async Task<bool> FlickersAsync(Protocol protocol)
    {
        if (protocol.FollowsMarkers)
        {
            return protocol.Decoding.Sliding is null or { FlickerHz: not null };
        }

        if (protocol.Blocks.Any(block => block.Flicker?.Flashes == true))
        {
            return true;
        }

        try
        {
            var report = await previews.FlashesOfAsync(protocol);
            return report?.Flashes == true;
        }
        catch (InputException)
        {
            // A library stimulus is missing or damaged, so nothing shows that it is safe.
            return true;
        }
    }
}

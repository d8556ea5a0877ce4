using AoBci.Server.Tests.Harness;
using AoBci.Web.Access;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AoBci.Server.Tests.Browser;

public class HoldPageTests : BrowserTest
{
    [Fact]
    public async Task AnEarlyVisitNeedsAReasonAndASeizureInItStopsEverythingUntilItIsCleared()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        var request = await clinic.RequestAsync(TestProtocols.Brief(trials: 400));
        var study = await clinic.AddStudyAsync(request.ProtocolId);
        var id = await clinic.AllocateAsync(await clinic.EnrolAsync(study.Centres[0], "SIM-7"));
        await clinic.AddAccountAsync(Roles.Clinician, study.Id, siteId: null);
        await clinic.AddAccountAsync(Roles.Supervisor, study.Id, siteId: null);

        var clinician = await Chromium.SignInAsync(clinic.Address, $"/participants/{id}", "Clinician");
        await clinician.FollowAsync("Start Second of SIM-7");
        await clinician.ShowsAsync("Second comes before First, which is not done");
        await Expect(clinician.GetByRole(AriaRole.Button, new() { Name = "Start session" })).ToBeDisabledAsync();
        await clinician.GetByLabel("Reason for the deviation").FillAsync("The taxi comes only today");
        await clinician.PressButtonAsync("Start session");
        await clinician.ShowsAsync("Reason: The taxi comes only today");

        await clinician.PressButtonAsync("Report an adverse event");
        await clinician.GetByLabel("What happened").FillAsync("A simulated seizure");
        await clinician.ChooseAsync("Severity", "Severe");
        await clinician.ChooseAsync("Relation to the intervention", "Related");
        await clinician.ChooseAsync("Was it a seizure?", "Yes");
        await clinician.GetByLabel("Serious").CheckAsync();
        await clinician.PressButtonAsync("Report it");
        await clinician.ShowsAsync("SIM-7 is on hold after a serious adverse event");
        await clinician.ShowsAsync("The server has put this session on hold");

        await clinician.FollowAsync("Today");
        await clinician.ShowsAsync("Sessions are on hold for 1 participant");
        await Expect(clinician.GetByRole(AriaRole.Link, new() { Name = "Start First of SIM-7" })).ToHaveCountAsync(0);
        await AssertAccessibleAsync(clinician);

        var supervisor = await Chromium.SignInAsync(clinic.Address, "/", "Supervisor");
        await supervisor.FollowAsync("SIM-7");
        await supervisor.ShowsAsync("they must be screened again");
        await supervisor.PressButtonAsync("Clear the hold");
        await supervisor.GetByLabel("Reason").FillAsync("Seen by the neurologist");
        await AssertAccessibleAsync(supervisor);
        await supervisor.PressButtonAsync("Allow sessions again");
        await supervisor.ShowsAsync("The hold was cleared by Supervisor");
        await Expect(supervisor.GetByText("On hold", new() { Exact = true })).ToHaveCountAsync(0);
        await supervisor.ShowsAsync("Needs screening");
    }
}

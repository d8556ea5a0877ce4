using System.Text;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Access;
using AoBci.Web.Protocols;
using AoBci.Web.Studies;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AoBci.Server.Tests.Browser;

public class StudyDayTests : BrowserTest
{
    private const string Code = "<b>Ζ</b> =1+1";

    [Fact]
    public async Task FromEnrolmentToSignOffWithEachRoleAtItsOwnPage()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        await clinic.Get<IProtocols>().SaveAsync(TestProtocols.Brief(trials: 400));
        var administrator = await Chromium.SignInAsync(clinic.Address, "/sites");
        var coordinator = await AdministerAsync(clinic, administrator);
        await PlanAsync(coordinator);
        await EnrolAsync(coordinator);
        var studyId = (await clinic.Get<IStudies>().ListAsync()).Single().Id;
        await clinic.AddAccountAsync(Roles.Clinician, studyId, null);
        await clinic.AddAccountAsync(Roles.Supervisor, studyId, null);
        var (clinician, supervisor) = (await Chromium.SignInAsync(clinic.Address, "/", "Clinician"), await Chromium.SignInAsync(clinic.Address, "/wall", "Supervisor"));

        await TreatAsync(clinician, supervisor);
        await clinic.UntilAnalysedAsync(Guid.Parse(clinician.Url.Split('/')[^1]));
        await ReviewAsync(supervisor, clinician);

        await coordinator.GotoAsync("/audit");
        await coordinator.ShowsAsync("This page is not for your role");
        await coordinator.FollowAsync("Schedule");
        await coordinator.ShowsAsync("No visit has been missed");
        await AssertUsableAsync(coordinator);
        await administrator.PressButtonAsync("Change carer");
        await administrator.GetByLabel("Disabled").CheckAsync();
        await administrator.GetByLabel("Reason").FillAsync("Left the study");
        await administrator.PressButtonAsync("Save account");
        await Expect(coordinator.GetByRole(AriaRole.Heading, new() { Name = "Sign in" })).ToBeVisibleAsync();
    }

    /// <summary>Accessible, and no wider than a tablet. Other tests see the same controls in dark.</summary>
    private static async Task AssertUsableAsync(IPage page)
    {
        await page.SetViewportSizeAsync(768, 1024);
        await AssertAccessibleAsync(page, alsoDark: false);
        Assert.True(await page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= 768, page.Url);
        await page.SetViewportSizeAsync(1440, 900);
    }

    private static async Task PlanAsync(IPage page)
    {
        await page.FollowAsync("Plan one");
        await page.GetByLabel("Title").FillAsync("Trial");
        await page.GetByLabel("North").CheckAsync();
        await page.GetByLabel("Simulated").CheckAsync();
        await page.ChooseAsync("Protocol for Intervention", "Brief, version 1");
        await page.ChooseAsync("Protocol for Control", "Brief, version 1");
        await page.PressButtonAsync("Add a visit");
        await AssertUsableAsync(page);
        await page.PressButtonAsync("Save study");
        await page.ShowsAsync("24 h");
        await AssertUsableAsync(page);
    }

    private static async Task EnrolAsync(IPage page)
    {
        await page.FollowAsync("Participants");
        await page.FollowAsync("Import a spreadsheet");
        await page.UploadAsync("Spreadsheet", "people.csv", Encoding.UTF8.GetBytes($"Code;Side;Stroke date;Name;Neglect\n{Code};L;03/04/2026;Simulated محاكاة;left"));
        await page.ChooseAsync("What comes first in 03/04/2026?", "The day");
        await page.ShowsAsync("3 Apr 2026");
        await AssertUsableAsync(page);
        await page.PressButtonAsync("Import 1 participant");
        await page.ShowsAsync("Imported 1 participant");

        await page.FollowAsync("Today");
        await page.ShowsAsync("Needs consent");
        await AssertUsableAsync(page);
        await page.FollowAsync(Code);
        await page.GetByLabel("Form version").PressAsync("Enter");
        await page.ShowsAsync("Needs screening");
        await page.ChooseAsync("Seizure history", "No");
        await page.ChooseAsync("Photosensitive", "No");
        await page.PressButtonAsync("Record screening");
        await page.PressButtonAsync("Allocate");
        await page.ShowsAsync("Allocated to");
        await Expect(page.GetByText("محاكاة")).ToHaveCountAsync(0);
        await page.PressButtonAsync("Show who this is");
        await page.ShowsAsync("Simulated محاكاة");
        await AssertUsableAsync(page);
    }

    private static async Task TreatAsync(IPage page, IPage supervisor)
    {
        await page.FollowAsync($"Start Session 1 of {Code}");
        await page.PressButtonAsync("Start session");
        await Expect(page.TrialRows().First).ToBeVisibleAsync();

        await supervisor.ShowsAsync("Watch live");
        await AssertUsableAsync(supervisor);
        await supervisor.GetByText("Watch live").ClickAsync();
        await supervisor.ShowsAsync("Watching, without control");
        await Expect(supervisor.GetByRole(AriaRole.Button, new() { Name = "Stop" })).ToHaveCountAsync(0);

        await page.GetByLabel("New note").FillAsync("Looked away");
        await page.PressButtonAsync("Add note");
        await supervisor.ShowsAsync("Looked away");

        // By keyboard alone.
        await page.GetByRole(AriaRole.Button, new() { Name = "Report an adverse event" }).PressAsync("Enter");
        await Expect(page.GetByRole(AriaRole.Form, new() { Name = "Report an adverse event" })).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.TypeAsync("Headache");
        foreach (var key in (string[])["Tab", "ArrowDown", "Tab", "ArrowDown", "Tab", "ArrowDown"])
        {
            await page.Keyboard.PressAsync(key);
        }

        await page.GetByLabel("Serious").PressAsync("Enter");
        await page.ShowsAsync("Not resolved");
        await page.PressButtonAsync("Stop");
        await page.PressButtonAsync("Stop the session");
        await page.ShowsAsync("Moved to the right");
    }

    private static async Task ReviewAsync(IPage page, IPage clinician)
    {
        await page.FollowAsync("Today");
        await page.ShowsAsync("Cut short");
        await AssertUsableAsync(page);
        await page.GetByText("review the session of").Locator("..").ClickAsync();
        await page.PressButtonAsync("Send it back");
        await page.GetByLabel("Reason").FillAsync("Why was it stopped?");
        await page.PressButtonAsync("Send back");

        await clinician.GetByLabel("Your reply").FillAsync("For the headache");
        await clinician.PressButtonAsync("Resubmit");
        await page.ShowsAsync("For the headache");
        await page.PressButtonAsync("Sign off");
        await clinician.ShowsAsync("Signed off, and locked");
        await Expect(clinician.GetByLabel("New note")).ToHaveCountAsync(0);
        await AssertUsableAsync(page);

        await clinician.FollowAsync("Participant");
        await clinician.PressButtonAsync("Enter a score");
        foreach (var (entry, answer) in ((string, string)[])[("67", "Fugl-Meyer upper takes"), ("41", "Correct")])
        {
            await clinician.GetByRole(AriaRole.Textbox, new() { Name = "Score" }).FillAsync(entry);
            await clinician.PressButtonAsync("Save score");
            await clinician.ShowsAsync(answer);
        }

        await clinician.FollowAsync("Progress");
        await clinician.ShowsAsync("Clinical outcomes");

        await page.FollowAsync("Audit trail");
        await page.PressButtonAsync("Verify");
        await page.ShowsAsync("follow from each other");
        await page.ShowsAsync("Sent back. Reason: Why was it stopped?");
        await AssertUsableAsync(page);
    }

    private async Task<IPage> AdministerAsync(Clinic clinic, IPage page)
    {
        await page.GetByLabel("Site name").FillAsync("North");
        await page.PressButtonAsync("Save site");
        await page.ChooseAsync("Room 1", "North");
        await AssertUsableAsync(page);
        await page.FollowAsync("Accounts");
        await page.GetByLabel("User name").FillAsync("carer");
        await page.GetByLabel("Coordinator").CheckAsync();
        await page.PressButtonAsync("Save account");
        var code = await page.Locator("pre b").InnerTextAsync();
        await AssertUsableAsync(page);

        var newcomer = await Chromium.OpenAsync(clinic.Address, "/reset");
        foreach (var (label, text) in ((string, string)[])[("User name", "carer"), ("Code", code), ("New password", Clinic.Password), ("The same again", Clinic.Password)])
        {
            await newcomer.GetByLabel(label).FillAsync(text);
        }

        await newcomer.PressButtonAsync("Set the password");
        await newcomer.ShowsAsync("Your password is set");
        return await Chromium.SignInAsync(clinic.Address, "/", "carer");
    }
}

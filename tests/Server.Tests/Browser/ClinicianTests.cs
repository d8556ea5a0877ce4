using System.Text;
using AoBci.Core.Protocols;
using AoBci.Server.Tests.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AoBci.Server.Tests.Browser;

public class ClinicianTests : BrowserTest
{
    private const string Code = "<b>Ζωή</b> =1+1";

    [Fact]
    public async Task FromAnEmptyServerToAStoredSession()
    {
        await using var clinic = await Clinic.StartAsync(withAccount: false);
        var page = await Chromium.OpenAsync(clinic.Address, "/");
        await CreateAdministratorAsync(page);
        await EnrolAsync(page);
        await PairAsync(page, clinic);
        await ImportProtocolAsync(page);
        await SetUpAsync(page);

        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync($"{Code} · Brief");
        await Expect(page.TrialRows().Nth(1)).ToBeVisibleAsync();
        await Expect(page.Locator("eeg-traces canvas")).ToBeVisibleAsync();
        await Expect(page.Locator(".mirror .figure-strip")).ToHaveCountAsync(4);
        await page.ShowsAsync("5.45");
        await page.PressButtonAsync("Pause");
        await page.ShowsAsync("We are pausing for a moment.");
        await AssertAccessibleAsync(page);

        var latecomer = await Chromium.SignInAsync(clinic.Address, page.Url);
        await Expect(latecomer.TrialRows()).ToHaveTextAsync(await page.TrialRows().AllTextContentsAsync());
        var decided = await page.TrialRows().CountAsync();
        await latecomer.PressButtonAsync("Resume");
        await Expect(page.TrialRows().Nth(decided)).ToBeVisibleAsync();

        await page.PressButtonAsync("Stop");
        await page.PressButtonAsync("Stop the session");
        await latecomer.ShowsAsync("Identical to the station's");
        await page.ShowsAsync("Confusion matrix");
        await AssertAccessibleAsync(page);
        var download = await page.RunAndWaitForDownloadAsync(() => page.FollowAsync("Recording (XDF)"));
        Assert.Equal(File.ReadAllBytes(clinic.AgentFile(Guid.Parse(page.Url.Split('/')[^1]))), File.ReadAllBytes(await download.PathAsync()));

        await page.PressButtonAsync("Sign out");
        await Expect(page.GetByRole(AriaRole.Heading, new() { Name = "Sign in" })).ToBeVisibleAsync();
        Assert.Equal(401, (await page.APIRequest.GetAsync("/api/sessions")).Status);
        Assert.All(Directory.GetFiles(Path.Combine(clinic.DataFolder, "logs")), log => Assert.DoesNotContain("Ζωή", File.ReadAllText(log)));
    }

    [Fact]
    public async Task WrongPasswordsAreRefusedAndThenLockedOut()
    {
        await using var clinic = await Clinic.StartAsync();
        var page = await Chromium.OpenAsync(clinic.Address, "/first-run");
        async Task TryAsync(string password, string answer)
        {
            await page.GetByLabel("User name").FillAsync(Clinic.UserName);
            await page.GetByLabel("Password").FillAsync(password);
            await page.PressButtonAsync("Sign in");
            await Expect(page.GetByLabel("Password")).ToBeEmptyAsync();
            await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync(answer);
        }

        for (var attempt = 1; attempt <= 5; attempt++)
        {
            await TryAsync("not the password", attempt < 5 ? "is wrong" : "too many");
        }

        await TryAsync(Clinic.Password, "too many");
    }

    private static async Task CreateAdministratorAsync(IPage page)
    {
        await AssertAccessibleAsync(page);
        await page.GetByLabel("User name").FillAsync(Clinic.UserName);
        await page.GetByLabel("Password", new() { Exact = true }).FillAsync(Clinic.Password);
        await page.GetByLabel("Password again").FillAsync(Clinic.Password);
        await page.PressButtonAsync("Create the account");
        await page.ShowsAsync("No session has been recorded yet");
        await AssertAccessibleAsync(page);
    }

    private static async Task EnrolAsync(IPage page)
    {
        foreach (var answer in (string[])["They are in no study", "There is already a participant"])
        {
            await page.FollowAsync("Participants");
            await page.GetByLabel("Study code").FillAsync(Code);
            await page.ChooseAsync("Affected side", "Right");
            await page.GetByLabel("Simulated").CheckAsync();
            await page.PressButtonAsync("Add participant");
            await page.ShowsAsync(answer);
        }

        await AssertAccessibleAsync(page);
    }

    private static async Task PairAsync(IPage page, Clinic clinic)
    {
        await page.FollowAsync("Stations");
        await page.GetByLabel("Station name").FillAsync("Room 1");
        await page.PressButtonAsync("Add station");
        Assert.Equal(0, await clinic.Pair(await page.Locator("pre b").InnerTextAsync()).ExitAsync());
        clinic.RunSimulatedAgent();
        await page.ShowsAsync("Simulated participant (34 channels, 1000 Hz)");
        await AssertAccessibleAsync(page);
    }

    private static async Task ImportProtocolAsync(IPage page)
    {
        await page.FollowAsync("Protocols");
        var json = ProtocolJson.Write(TestProtocols.Brief(trials: 400));
        foreach (var (content, answer) in ((string, string)[])[(json.Replace("\"cca\"", "\"magic\""), "blocks[0].decoder must be one of"), (json, "Brief was imported")])
        {
            await page.UploadAsync("Protocol file", "brief.json", Encoding.UTF8.GetBytes(content));
            await page.ShowsAsync(answer);
        }

        await AssertAccessibleAsync(page);
    }

    private static async Task SetUpAsync(IPage page)
    {
        await page.FollowAsync("Participants");
        await page.FollowAsync(Code);
        await page.FollowAsync("Set up a session");
        await page.ChooseAsync("Protocol", "Brief");
        await page.ShowsAsync("All 32 electrodes are good");
        foreach (var (label, answer) in ((string, string)[])[("", "The protocol needs Oz, and no channel is labelled so"), ("oz", "All 32 electrodes are good")])
        {
            await page.GetByLabel("Channel 31").FillAsync(label);
            await page.GetByLabel("Channel 31").BlurAsync();
            await page.ShowsAsync(answer);
            await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Start session" })).ToBeEnabledAsync(new() { Enabled = label.Length > 0 });
        }

        await AssertAccessibleAsync(page);
        await page.PressButtonAsync("Start session");
    }
}

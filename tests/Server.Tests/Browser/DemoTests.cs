using System.Text.RegularExpressions;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Server.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace AoBci.Server.Tests.Browser;

public class DemoTests : BrowserTest
{
    [Fact]
    public async Task TheDemoPrintsASignInRunsASessionFillsAStudyAndTakesItsAgentWithItWhenStopped()
    {
        using var folder = new TempFolder();
        using var demo = RunningProgram.Server("--demo", "--urls", "http://127.0.0.1:0", "--data", folder.Root);
        await Wait.UntilAsync(() => demo.Output.Contains("A simulated session is running"));
        string Printed(string label) => Regex.Match(demo.Output, $@"{label}: +(\S+)").Groups[1].Value;

        var page = await Chromium.SignInAsync(Printed("Address"), "/", Printed("User name"), Printed("Password"));
        await page.GetByText("Watch live").ClickAsync();
        await Expect(page.TrialRows().First).ToBeVisibleAsync();
        await page.ShowsAsync("Simulated");
        var live = page.Url.Split('/')[^1];
        await page.CloseAsync();

        await Wait.UntilAsync(() => demo.Output.Contains("The simulated study is ready"));
        var supervisor = await Chromium.SignInAsync(Printed("Address"), "/review", "supervisor", Printed("Password"));
        await supervisor.ShowsAsync("8 sessions");
        await supervisor.ShowsAsync("Chance accuracy");
        await supervisor.CloseAsync();

        Assert.Equal(0, await demo.TerminateAsync());
        Assert.Equal(SessionOutcome.Stopped, SessionProgress.Read(folder.PathOf($"sessions/{live}.xdf")).Ending.Outcome);

        // A running agent holds this file.
        File.Open(folder.PathOf("agent/agent.lock"), FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
    }
}

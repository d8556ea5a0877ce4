using System.Text.RegularExpressions;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Server.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace AoBci.Server.Tests.Browser;

public class DemoTests : BrowserTest
{
    [Fact]
    public async Task TheDemoPrintsASignInRunsASessionAndTakesItsAgentWithItWhenStopped()
    {
        using var folder = new TempFolder();
        using var demo = RunningProgram.Server("--demo", "--urls", "http://127.0.0.1:0", "--data", folder.Root);
        await Wait.UntilAsync(() => demo.Output.Contains("A simulated session is running"));
        string Printed(string label) => Regex.Match(demo.Output, $@"{label}: +(\S+)").Groups[1].Value;

        var page = await Chromium.SignInAsync(Printed("Address"), "/", Printed("User name"), Printed("Password"));
        await page.GetByText("Watch live").ClickAsync();
        await Expect(page.TrialRows().First).ToBeVisibleAsync();
        await page.ShowsAsync("Simulated");
        await page.CloseAsync();

        Assert.Equal(0, await demo.TerminateAsync());
        var stored = Assert.Single(Directory.GetFiles(folder.PathOf("sessions")));
        Assert.Equal(SessionOutcome.Stopped, SessionProgress.Read(stored).Ending.Outcome);

        // A running agent holds this file.
        File.Open(folder.PathOf("agent/agent.lock"), FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
    }
}

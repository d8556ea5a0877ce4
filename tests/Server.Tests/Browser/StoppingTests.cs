using AoBci.Server.Tests.Harness;
using AoBci.Web.Sessions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AoBci.Server.Tests.Browser;

public class StoppingTests : BrowserTest
{
    [Fact]
    public async Task EscapePausesStopPausesFirstAndBothButtonsStayInView()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        var sessionId = await clinic.StartSessionAsync(TestProtocols.Brief(trials: 400));
        var page = await Chromium.SignInAsync(clinic.Address, $"/sessions/{sessionId}");
        await page.ShowsAsync("Escape pauses while this page or the patient's window has the keyboard");
        await Expect(page.TrialRows().First).ToBeVisibleAsync();
        await AssertButtonsStayInViewAsync(page);

        // A headless browser always has the keyboard, so its loss is acted out.
        await page.EvaluateAsync("() => { document.hasFocus = () => false; dispatchEvent(new Event('blur')); }");
        await page.ShowsAsync("This page does not have the keyboard now");

        await page.GetByLabel("Show all 32 channels").FocusAsync();
        await page.Keyboard.PressAsync("Escape");

        await page.ShowsAsync("Paused from a browser.");
        await page.PressButtonAsync("Resume");
        await Expect(ButtonOf(page, "Resume")).ToBeHiddenAsync();

        await page.PressButtonAsync("Stop");

        await Expect(page.GetByRole(AriaRole.Alertdialog)).ToContainTextAsync("It is paused.");
        await Expect(ButtonOf(page, "Stop the session")).ToBeInViewportAsync(new() { Ratio = 1 });
        await AssertAccessibleAsync(page);
        await page.PressButtonAsync("Keep it paused");
        await Expect(page.GetByRole(AriaRole.Alertdialog)).ToBeHiddenAsync();
        Assert.NotNull((await clinic.Sessions.ReadAsync(sessionId)).Pause);
        await page.SetViewportSizeAsync(1440, 900);
        await page.PressButtonAsync("Stop");
        await Expect(page.GetByRole(AriaRole.Alertdialog)).ToBeVisibleAsync();
        await page.PressButtonAsync("Stop the session");
        Assert.Equal(SessionStatus.Stopped, (await clinic.UntilStoredAsync(sessionId)).Status);
    }

    private static ILocator ButtonOf(IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private static async Task AssertButtonsStayInViewAsync(IPage page)
    {
        const string IsOnTop = """
            button => {
                const { x, y, width, height } = button.getBoundingClientRect();
                const isOnTop = down => button.contains(document.elementFromPoint(x + width / 2, y + down));
                return isOnTop(1) && isOnTop(height - 1);
            }
            """;
        foreach (var (width, height) in new[] { (1440, 900), (667, 320), (360, 640) })
        {
            await page.SetViewportSizeAsync(width, height);
            foreach (var share in new[] { 0, 0.5, 1 })
            {
                await page.EvaluateAsync("share => scrollTo(0, share * document.body.scrollHeight)", share);
                foreach (var name in new[] { "Pause", "Stop" })
                {
                    var isInView = await ButtonOf(page, name).EvaluateAsync<bool>(IsOnTop);
                    Assert.True(isInView, $"{name} is out of view at {width} px, scrolled by {share}.");
                }
            }
        }
    }
}

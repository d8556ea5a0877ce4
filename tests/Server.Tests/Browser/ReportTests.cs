using System.IO.Compression;
using AoBci.Core.Protocols;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Analyses;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AoBci.Server.Tests.Browser;

public class ReportTests : BrowserTest
{
    private const string Code = "=1+1<b>";

    [Fact]
    public async Task AReviewerReadsDownloadsOverrulesAndLooksBack()
    {
        await using var clinic = await Clinic.StartAsync();
        var sessionId = await clinic.StoreSimulatedAsync(TestProtocols.Shortened("cams", blocks: 1, trials: 14), Code, seed: 1);
        var page = await Chromium.SignInAsync(clinic.Address, $"/sessions/{sessionId}");

        await page.ShowsAsync("This session is simulated");
        await page.FollowAsync("Read the whole report");
        await Expect(page.GetByRole(AriaRole.Heading, new() { Name = "Movement potentials", Exact = true }).First).ToBeVisibleAsync();
        await AssertAccessibleAsync(page);
        Assert.StartsWith("%PDF", await DownloadAsync(page, page.GetByRole(AriaRole.Button, new() { Name = "PDF" })));
        Assert.Contains("<svg", await DownloadAsync(page, page.GetByRole(AriaRole.Button, new() { Name = "as SVG" }).First));
        Assert.Contains(",Simulated", await DownloadAsync(page, page.GetByRole(AriaRole.Button, new() { Name = "as CSV" }).First));
        using var archive = new ZipArchive(new MemoryStream(await (await page.APIRequest.GetAsync($"/api/sessions/{sessionId}/report.zip")).BodyAsync()));
        Assert.NotNull(archive.GetEntry("tables/measures.csv"));

        await page.FollowAsync("Review and settings");
        await page.PressButtonAsync("Show 3");
        await Expect(page.Locator(".traces")).ToContainTextAsync("Trial 3");
        await Expect(page.Locator(".traces .trace")).ToHaveCountAsync(36);
        await page.GetByLabel("Keep trial 3", new() { Exact = true }).UncheckAsync();
        await Expect(page.Locator(".traces")).ToContainTextAsync("Trial 3, dropped");
        await page.GetByLabel("Movement in trial 4", new() { Exact = true }).FillAsync("1.5");
        await page.GetByLabel("Keep component 2", new() { Exact = true }).ClickAsync();
        await AssertAccessibleAsync(page);
        await page.FollowAsync("Report");
        await page.PressButtonAsync("Stay");
        await page.PressButtonAsync("Analyse again");
        await page.ShowsAsync("This is analysis 2, with 3 overrules");

        var (before, after) = ((await clinic.Get<IAnalyses>().ReadAsync(sessionId, 1)).Review, (await clinic.Get<IAnalyses>().ReadAsync(sessionId)).Review);
        Assert.Equal((true, false), (before.Trials[2].Kept, after.Trials[2].Kept));
        Assert.Equal(after.Trials[3].OnsetSeconds + 1.5, after.Onsets[3].Seconds.Value, 1e-6);
        Assert.NotEqual(before.Components[1].Kept, after.Components[1].Kept);
        await page.FollowAsync("Report");
        await page.PressButtonAsync("Show analysis 1");
        await page.ShowsAsync("This is an earlier analysis");
    }

    [Fact]
    public async Task SessionsAddUpToProgressAndToAComparisonOfConditions()
    {
        var hands = Presets.Find("hand-study");
        var protocol = hands with
        {
            Id = "two-conditions",
            BlockOrder = BlockOrder.AsListed,
            Blocks = [.. hands.Blocks.Where(block => block.IsDecoded).DistinctBy(block => block.Condition).Select(block => block with { Trials = 12, Decoder = "cca" })],
        };
        await using var clinic = await Clinic.StartAsync();
        foreach (var (seed, code) in new[] { Code, Code, "SIM-2", "SIM-3" }.Index())
        {
            await clinic.UntilAnalysedAsync(await clinic.StoreSimulatedAsync(protocol, code, seed));
        }

        var page = await Chromium.SignInAsync(clinic.Address, "/study");

        await page.ShowsAsync("The unit of observation is the person: 3, each as the mean of their sessions (4 in all)");
        await Expect(page.GetByRole(AriaRole.Group, new() { Name = "The two compared" })).ToContainTextAsync("BCI − BCI with imagery");
        await Expect(page.GetByRole(AriaRole.Heading, new() { Name = "Grand averages" })).ToBeVisibleAsync();
        await AssertAccessibleAsync(page);
        Assert.Contains($"'{Code},", await DownloadAsync(page, page.GetByRole(AriaRole.Button, new() { Name = "Download Every value as CSV" })));
        await page.ChooseAsync("Compare", "Arms, by protocol");
        await page.ShowsAsync("only one protocol");

        await page.FollowAsync("Participants");
        await page.FollowAsync(Code);
        await page.FollowAsync("Progress");
        await page.ShowsAsync("2 sessions so far");
        await Expect(page.GetByRole(AriaRole.Group, new() { Name = "Sessions", Exact = true }).Locator("tbody tr")).ToHaveCountAsync(2);
        await AssertAccessibleAsync(page);
    }

    private static async Task<string> DownloadAsync(IPage page, ILocator button) =>
        await File.ReadAllTextAsync(await (await page.RunAndWaitForDownloadAsync(() => button.ClickAsync())).PathAsync());
}

using AoBci.Core.Protocols;
using AoBci.Core.Recordings;
using AoBci.Core.Sessions;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using Microsoft.Playwright;

namespace AoBci.Server.Tests.Browser;

public class RecordingImportTests : BrowserTest
{
    [Fact]
    public async Task ATableWithNoRateLabelsOrKnownMarkersBecomesADecodedAndAnalysedSession()
    {
        await using var clinic = await Clinic.StartAsync();
        var id = await clinic.Get<IParticipants>().AddAsync("SIM-1", BodySide.Left, simulated: true);
        await clinic.Get<IProtocols>().SaveAsync(new FollowForm { Title = "Two lights", ListedTargets = [new("slow", [8]), new("fast", [13])], Decoder = "cca", Channels = "Oz" }.ToProtocol());

        // Twelve trials of 3 s, with a response at 8 Hz and at 13 Hz in turn.
        var random = new Random(1);
        var rows = Enumerable.Range(0, 38 * 250).Select(row =>
            $"{(8 * Math.Sin(2 * Math.PI * (row / 750 % 2 == 0 ? 8 : 13) * row / 250)) + (10 * random.NextDouble()):0.00};{10 * random.NextDouble():0.00};{(row % 750 == 100 && row < 9000 ? 1 + (row / 750 % 2) : 0)}");
        var page = await Chromium.SignInAsync(clinic.Address, $"/participants/{id}");
        await page.FollowAsync("Import a recording");
        await page.UploadAsync("Recording", "last year.csv", System.Text.Encoding.UTF8.GetBytes($"A;B;Trigger\n{string.Join('\n', rows).Replace('.', ',')}"));
        await Assertions.Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync(new System.Text.RegularExpressions.Regex(@"^\s*last year.csv: The table neither states"));
        await page.GetByLabel("Sample rate").FillAsync("250");
        await page.GetByLabel("Sample rate").BlurAsync();
        await page.ShowsAsync("2 channels at 250 Hz for 0:38, with 12 markers");
        await page.ChooseAsync("Protocol", "Two lights");
        await page.ChooseAsync("“1”", "Cues slow");
        await page.ChooseAsync("“2”", "Cues fast");
        await page.GetByLabel("Recorded at").FillAsync("2025-03-04T10:30");
        await page.GetByLabel("Reference").FillAsync("Right earlobe");
        await page.PressButtonAsync("Import recording");
        await page.ShowsAsync("The protocol needs Oz");
        await AssertAccessibleAsync(page);
        await page.GetByLabel("Channel 1").FillAsync("EEG Oz-Ref");
        await page.PressButtonAsync("Import recording");

        await page.ShowsAsync("Imported from Table");
        await page.ShowsAsync("Right earlobe");
        await page.ShowsAsync("Read the whole report");
        var session = await clinic.Sessions.FindAsync(Guid.Parse(page.Url.Split('/')[^1]));
        Assert.Equal((12, 12, 2025), (session.Trials, session.Correct, session.StartedAt.Year));
        Assert.Equal(Redecoding.Of(clinic.ServerFile(session.Id)).Live.Select(decision => decision.Chosen), Redecoding.Of(clinic.ServerFile(session.Id)).Offline.Select(decision => decision.Chosen));
        var download = RecordingFile.Read(await (await page.RunAndWaitForDownloadAsync(() => page.FollowAsync("BrainVision"))).PathAsync());
        Assert.Equal((9500, 12), (download.Channels[0].Samples.Length, download.Events.Count));
        Assert.Empty(await clinic.Stations.ListAsync());
        await Wait.UntilAsync(() => Directory.GetFileSystemEntries(Path.Combine(clinic.DataFolder, "scratch")).Length == 0);
    }
}

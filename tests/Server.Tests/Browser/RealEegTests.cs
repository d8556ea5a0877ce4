using System.Text.Json;
using AoBci.Core.Protocols;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Participants;
using static Microsoft.Playwright.Assertions;

namespace AoBci.Server.Tests.Browser;

public class RealEegTests : BrowserTest
{
    [Fact]
    public async Task ARecordingGoesThroughLslAndTheAgentToTheBrowserAndDecodesTheSameOffline()
    {
        Prerequisite.Require(TestLsl.IsInstalled, TestLsl.Missing);
        var (run, targets) = (SharedData.PathOf("visual/openvep/run-1.vhdr"), SharedData.PathOf("visual/openvep/targets.csv"));
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        await clinic.AdmitAsync(await clinic.Get<IParticipants>().AddAsync("VEP-1", BodySide.Left, simulated: false));
        var name = $"OpenVEP {Guid.NewGuid():N}";
        clinic.RunAgent();
        clinic.Keep(RunningProgram.Agent("stream", run, "--from", "10", "--to", "29.4", "--wait", "--name", name));

        var page = await Chromium.SignInAsync(clinic.Address, "/protocols/follow");
        await page.GetByLabel("Title").FillAsync("OpenVEP");
        await page.UploadAsync("List of targets", "targets.csv", File.ReadAllBytes(targets));
        await page.ShowsAsync("32 targets");
        await page.ChooseAsync("Decoder", "cca");
        await AssertAccessibleAsync(page);
        await page.PressButtonAsync("Save protocol");
        await page.ShowsAsync("Follows the markers of other software");
        await page.GotoAsync("/sessions/new");
        await page.ChooseAsync("Participant", "VEP-1 (left side)");
        await page.ChooseAsync("Protocol", "OpenVEP");
        await page.ChooseAsync("Mains frequency", "60");
        await page.ChooseAsync("EEG stream", $"{name} (9 channels, 250 Hz, replay)");
        await page.ChooseAsync("Marker stream", $"{name} markers (markers, replay)");
        await page.PressButtonAsync("Start session");

        await Expect(page.TrialRows()).ToHaveCountAsync(8);
        await page.ShowsAsync($"The signal from {name} has stopped");
        var shown = (await page.TrialRows().Locator("td:nth-child(4)").AllInnerTextsAsync()).Reverse().ToList();
        await page.PressButtonAsync("Stop");
        await page.PressButtonAsync("Stop the session");
        await page.ShowsAsync("Identical to the station's");

        var sessionId = Guid.Parse(page.Url.Split('/')[^1]);
        var stored = await (await page.APIRequest.GetAsync($"/api/sessions/{sessionId}/trials")).JsonAsync();
        Assert.Equal(shown, stored.Value.EnumerateArray().Select(trial => trial.GetProperty("decided").GetString()));
        Assert.Equal(shown, await EvaluateAsync(clinic.ServerFile(sessionId), targets));
        Assert.Equal(shown, (await EvaluateAsync(run, targets))[1..9]);
        using var verify = RunningProgram.Agent("verify", clinic.ServerFile(sessionId));
        Assert.Equal(0, await verify.ExitAsync());
    }

    private static async Task<List<string>> EvaluateAsync(string recording, string targets)
    {
        using var evaluate = RunningProgram.Agent("evaluate", "visual", recording, "--targets", targets, "--decoder", "cca", "--window", "1", "--latency", "0.14", "--mains", "60", "--json");
        Assert.Equal(0, await evaluate.ExitAsync());
        return JsonSerializer.Deserialize<JsonElement>(evaluate.Output).GetProperty("predictions").Deserialize<List<string>>();
    }
}

using System.Net;
using System.Net.Sockets;
using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Questionnaires;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AoBci.Server.Tests.Browser;

public class ParadigmTests : BrowserTest
{
    [Fact]
    public async Task TheGameIsPlayedThenRatedAndItsGoldIsTheNextBest()
    {
        var study = TestProtocols.Shortened("watch-game-study", blocks: 2, trials: 4);
        var quick = study with
        {
            Targets = [.. study.Targets.Select(target => target with { Stimulus = target.Stimulus with { PicturesPerCycle = 8 } })],
            Decoding = study.Decoding with { Sliding = study.Decoding.Sliding with { Span = new(0.2, 1.5), SweepSeconds = 3 } },
            Presentation = study.Presentation with { ReadySeconds = 0.2, BreakSeconds = 0.2, Phases = [new(PhaseKind.Stimulus, 1.5), new(PhaseKind.Rest, 1.5)] },
        };
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        var sessionId = await clinic.StartSessionAsync(quick);
        var page = await Chromium.SignInAsync(clinic.Address, $"/sessions/{sessionId}");

        await page.ShowsAsync("Decisions begin after 4 trials of calibration");
        await page.ShowsAsync("The last clip scored");
        await page.ShowsAsync("Window by window");
        var gold = (await clinic.UntilStoredAsync(sessionId)).Gold;
        await page.ShowsAsync("0 of 6 answered");
        await page.GetByRole(AriaRole.Radiogroup, new() { Name = "Game I felt bored." }).GetByLabel("4").ClickAsync();
        await page.GetByRole(AriaRole.Radiogroup, new() { Name = "Game I felt bored." }).GetByLabel("2").ClickAsync();
        await Wait.UntilAsync(async () => await clinic.Get<IQuestionnaires>().AnswersAsync(sessionId) is [{ Condition: "Game", Question: "boredom", Rating: 2 }]);
        await page.ReloadAsync();

        await page.ShowsAsync("1 of 6 answered");
        await page.ShowsAsync($"{gold} gold");
        await AssertAccessibleAsync(page);
        await Assert.ThrowsAsync<InputException>(() => clinic.Get<IQuestionnaires>().AnswerAsync(sessionId, "Game", "boredom", 6, seen: 2));
        await Assert.ThrowsAsync<InputException>(() => clinic.Get<IQuestionnaires>().AnswerAsync(sessionId, "", "boredom", 3, seen: null));
        await Assert.ThrowsAsync<InputException>(() => clinic.Get<IQuestionnaires>().AnswerAsync(sessionId, "Game", "boredom", 3, seen: 4));
        var next = await clinic.StartSessionAsync(quick);
        await Wait.UntilAsync(async () => (await clinic.Sessions.ReadAsync(next)).Manifest is not null);
        Assert.Equal(gold, (await clinic.Sessions.ReadAsync(next)).Manifest.BestGold);
    }

    [Fact]
    public async Task SetUpFindsTheEmgStreamMovesTheTargetsAndTheLivePageShowsTheMuscle()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        var participantId = await clinic.Get<IParticipants>().AddAsync("SIM-1", BodySide.Right, simulated: true);
        var protocolId = (await clinic.Get<IProtocols>().ListAsync()).Single(summary => summary.Protocol.Id == "cams-control").Id;
        var page = await Chromium.SignInAsync(clinic.Address, $"/sessions/new?participant={participantId}&protocol={protocolId}");

        await Expect(page.GetByRole(AriaRole.Combobox, new() { Name = "EMG stream" })).ToHaveValueAsync("simulated/emg");
        await page.ChooseAsync("EMG stream", "");
        await page.ShowsAsync("There is no EMG, so movements cannot be timed");
        await page.ChooseAsync("EMG stream", "simulated/emg");
        await page.ChooseAsync("Place of the targets", "In the right half");
        await AssertAccessibleAsync(page);
        await page.PressButtonAsync("Start session");

        await page.ShowsAsync("Block 1 of 6: Before");
        await page.ShowsAsync("This block is recorded without decisions");
        await Expect(page.GetByRole(AriaRole.Img, new() { Name = "Muscle activity, now" })).ToBeVisibleAsync();
        await AssertAccessibleAsync(page);
        var manifest = (await clinic.Sessions.ReadAsync(Guid.Parse(page.Url.Split('/')[^1]))).Manifest;
        Assert.Equal((1, 12), (manifest.Protocol.Presentation.Shift, manifest.EmgStream));
    }

    [Fact]
    public async Task TriggersAreArmedAtTheStationAndAPauseInTheBrowserDisarmsThem()
    {
        using var device = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        var agent = clinic.RunAgent("--simulated", "--virtual-display", "--trigger", $"udp:{device.Client.LocalEndPoint}");
        var sessionId = await clinic.StartSessionAsync(TestProtocols.Brief(trials: 400, stimulusSeconds: 2));
        var page = await Chromium.SignInAsync(clinic.Address, $"/sessions/{sessionId}");
        await page.ShowsAsync("are off until they are armed at the station");
        await clinic.UntilDecidedAsync(sessionId, 1);
        Assert.Equal(0, device.Available);

        agent.Type("arm");

        await page.ShowsAsync("Triggers are armed");
        Assert.Equal("OFF\n"u8.ToArray(), (await device.ReceiveAsync(TestContext.Current.CancellationToken)).Buffer);
        await Expect(page.GetByRole(AriaRole.Region, new() { Name = "Table of pulses" })).ToBeVisibleAsync();
        Assert.Equal("ON 1000\n"u8.ToArray(), (await device.ReceiveAsync(TestContext.Current.CancellationToken)).Buffer);
        await page.PressButtonAsync("Pause");
        await page.ShowsAsync("Triggers were disarmed, because the session");
        await AssertAccessibleAsync(page);
    }
}

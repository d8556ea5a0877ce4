using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Stimuli;
using static AoBci.Server.Tests.Stimuli.Footages;

namespace AoBci.Server.Tests.Stimuli;

public class LibrarySessionTests
{
    [Fact]
    public async Task AStationFetchesAStimulusOnceShowsItAndFetchesItAgainOnlyIfDamaged()
    {
        await using var clinic = await Clinic.StartAsync();
        var stimulus = await clinic.AddStimulusAsync();
        var (original, copy) = (Path.Combine(clinic.DataFolder, "stimuli", $"{stimulus.Library}.aostim"), Path.Combine(clinic.AgentHome, "stimuli", $"{stimulus.Library}.aostim"));
        var pack = File.ReadAllBytes(original);
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();

        async Task RunAsync()
        {
            var sessionId = await clinic.StartSessionAsync(Showing(stimulus));
            await clinic.UntilStoredAsync(sessionId);
            var session = await clinic.Sessions.ReadAsync(sessionId);
            Assert.Equal((SessionOutcome.Completed, 2), (session.Ending.Outcome, session.Trials.Count));

            // The session's file holds the eight pictures that the station drew: as saved, and mirrored for the other side.
            Assert.True(ColourAt(session.Pictures[0], 0.25 / 8, 0.25) is { Red: > 200, Blue: < 60 });
            Assert.True(ColourAt(session.Pictures[1], 0.25 / 8, 0.25) is { Red: < 60, Blue: > 200 });
            Assert.All(Enumerable.Range(0, 8), index => Assert.Equal(100 + (5 * index), ColourAt(session.Pictures[0], (index + 0.5) / 8, 0.75).Green, 2.0));
            Assert.Equal(pack, File.ReadAllBytes(Assert.Single(Directory.GetFiles(Path.GetDirectoryName(copy)))));
        }

        await RunAsync();
        File.Delete(original);
        await RunAsync();

        File.WriteAllBytes(copy, pack[..^1]);
        var refusal = await Assert.ThrowsAsync<InputException>(() => clinic.StartSessionAsync(Showing(stimulus)));
        Assert.Contains("missing from the server's library", refusal.Message);
        await clinic.Get<IStimulusLibrary>().ImportAsync("Ignored", UploadOf("backup.aostim", pack));
        await RunAsync();
    }

    [Fact]
    public async Task SimulatingNeedsNoPack()
    {
        using var folder = new TempFolder();
        var protocol = Showing(new() { Kind = StimulusKind.Library, Library = new('a', 64), PicturesPerCycle = 8, FramesPerPicture = 10 });

        using var simulate = RunningProgram.Agent("simulate", folder.Write("own.json", ProtocolJson.Write(protocol)), "--out", folder.Root);

        Assert.True(await simulate.ExitAsync() == 0, simulate.Output);
    }
}

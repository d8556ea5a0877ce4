using System.Net;
using AoBci.Core;
using AoBci.Core.Stimuli.Library;
using AoBci.Server.Stimuli;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Protocols;
using AoBci.Web.Stimuli;
using static AoBci.Server.Tests.Stimuli.Footages;

namespace AoBci.Server.Tests.Stimuli;

public class StimulusLibraryTests
{
    [Fact]
    public async Task AProtocolTravelsToAnotherServerOnlyWithItsPack()
    {
        await using Clinic home = await Clinic.StartAsync(), away = await Clinic.StartAsync();
        var stimulus = await home.AddStimulusAsync();
        var (protocols, library, file) = (away.Get<IProtocols>(), away.Get<IStimulusLibrary>(), home.Get<StimulusLibrary>().Packs.Read(stimulus.Library));

        Assert.StartsWith("targets[0].stimulus.library is not in", await RefusalAsync(() => protocols.SaveAsync(Showing(stimulus))));
        Assert.Contains("damaged", await RefusalAsync(() => library.ImportAsync("Grasp", UploadOf("cut.aostim", file[..^100]))));
        Assert.Contains("damaged", await RefusalAsync(() => library.ImportAsync("Grasp", UploadOf("odd.aostim", new StimulusPack(null, 10, 64, [[1], [2], [3], [4]]).Write()))));
        Assert.Empty(await library.ListAsync());

        Assert.Equal("Grasp", await library.ImportAsync("Grasp", UploadOf("a.aostim", file)));
        Assert.Equal("Grasp", await library.ImportAsync("Again", UploadOf("a.aostim", file)));
        Assert.StartsWith("targets[0].stimulus.picturesPerCycle must be 8", await RefusalAsync(() => protocols.SaveAsync(Showing(stimulus with { PicturesPerCycle = 16 }))));
        await protocols.SaveAsync(Showing(stimulus));
        Assert.Equal(["Brief"], Assert.Single(await library.ListAsync()).UsedBy);
    }

    [Fact]
    public async Task OnlyAStimulusThatNoVersionOfAProtocolUsesCanBeDeleted()
    {
        await using var clinic = await Clinic.StartAsync();
        var (library, used) = (clinic.Get<StimulusLibrary>(), await clinic.AddStimulusAsync());
        var spare = StimulusPack.Read(library.Packs.Read(used.Library), "pack") with { Side = null };
        await clinic.Get<IProtocols>().SaveAsync(Showing(used));
        await clinic.Get<IProtocols>().SaveAsync(TestProtocols.Brief());

        Assert.Contains(
            "already has a stimulus called",
            await RefusalAsync(() => library.AddAsync("LEFT GRASP", spare, spare.Write(), Clinic.UserName, "Made")));
        Assert.Single(Directory.GetFiles(Path.Combine(clinic.DataFolder, "stimuli")));
        await library.DeleteAsync(
            (await library.AddAsync("Spare", spare, spare.Write(), Clinic.UserName, "Made")).Id,
            Clinic.UserName);
        Assert.Contains("Brief uses", await RefusalAsync(() => library.DeleteAsync(used.Library, Clinic.UserName)));

        Assert.Equal(used.Library, Assert.Single(await library.ListAsync()).Hash);
        Assert.Single(Directory.GetFiles(Path.Combine(clinic.DataFolder, "stimuli")));
    }

    [Fact]
    public async Task NothingOfTheLibraryIsGivenToAStranger()
    {
        await using var clinic = await Clinic.StartAsync();
        var stimulus = await clinic.AddStimulusAsync();
        var preview = await clinic.Get<IStimulusPreviews>().PreviewAsync(stimulus, 0.4);
        using var client = new HttpClient { BaseAddress = new(clinic.Address), DefaultRequestHeaders = { Authorization = new("Bearer", "wrong") } };

        foreach (var path in (string[])[$"stations/stimuli/{stimulus.Library}", $"api/stimuli/{stimulus.Library}/file", preview.Sheet])
        {
            Assert.Equal(HttpStatusCode.Unauthorized, (await client.GetAsync(path, TestContext.Current.CancellationToken)).StatusCode);
        }
    }

    [Fact]
    public async Task OneCallSaysWhetherAProtocolFlashes()
    {
        await using var clinic = await Clinic.StartAsync();
        var (previews, calm) = (clinic.Get<IStimulusPreviews>(), Showing(await clinic.AddStimulusAsync()));
        var flickering = calm with { Blocks = [calm.Blocks[0], calm.Blocks[0] with { Alone = true, Flicker = new(2, 2) }] };

        Assert.False((await previews.FlashesOfAsync(calm)).Flashes);
        Assert.True(await previews.FlashesOfAsync(flickering) is { Flashes: true, FlickerHz: 15 });
        Assert.False((await previews.FlashesOfAsync(flickering, flickering.Blocks[0])).Flashes);
        Assert.Null(await previews.FlashesOfAsync(calm with { Presentation = null }));
        Assert.False((await previews.PreviewAsync(calm.Targets[0].Shown, 0.4)).Mirrored);
        Assert.True((await previews.PreviewAsync(calm.Targets[1].Shown, 0.4)).Mirrored);
    }

    private static async Task<string> RefusalAsync(Func<Task> action) => (await Assert.ThrowsAsync<InputException>(action)).Message;
}

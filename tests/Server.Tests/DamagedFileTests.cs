using System.IO.Compression;
using AoBci.Server.Backups;
using AoBci.Server.Tests.Browser;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Supervision;

namespace AoBci.Server.Tests;

/// <summary>Files that went wrong on a station while the server was not listening.</summary>
public sealed class DamagedFileTests : BrowserTest
{
    private static readonly byte[] TornChunk = [4, 200, 9, 0, 0, 3, 0, 10];

    [Fact]
    public async Task EveryByteReachesTheServerWhateverTheDamage()
    {
        await using var clinic = await Clinic.StartAsync();
        var sessions = await StationFiles.PrepareAsync(clinic);
        var middle = sessions.ChunkAround(sessions.Whole.Length / 2);
        var badLength = await sessions.AddAsync(bytes => bytes[middle] = 0);
        var longLength = await sessions.AddAsync(bytes => new byte[] { 4, 0, 0, 100, 0 }.CopyTo(bytes, middle));
        var unknownStream = await sessions.AddAsync(bytes => bytes[middle + 1 + bytes[middle] + 2] = 99);
        var badStart = await sessions.AddAsync(bytes => bytes[0] = 0);
        var torn = await sessions.AddAsync([.. sessions.Whole[..middle], .. TornChunk]);
        var random = new Random(5);
        for (var round = 0; round < 6; round++)
        {
            await sessions.AddAsync(bytes => random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 4096), 4096)));
        }

        var agent = clinic.RunSimulatedAgent();

        await sessions.AssertAllHeldAsync();
        foreach (var id in new[] { badLength, longLength, unknownStream, badStart })
        {
            Assert.True((await clinic.Get<ISupervision>().ReadAsync(id)).Concerns.HasFlag(Concerns.DamagedFile));
            Assert.Contains("damaged on the station", File.ReadAllText(sessions.ReceiptOf(id)));
            await agent.UntilSaidAsync($"The file of session {id} is damaged");
        }

        Assert.False((await clinic.Get<ISupervision>().ReadAsync(torn)).Concerns.HasFlag(Concerns.DamagedFile));
    }

    [Fact]
    public async Task ThePagesTellOfDamageAndBackupsKeepItsBytes()
    {
        await using var clinic = await Clinic.StartAsync();
        var sessions = await StationFiles.PrepareAsync(clinic);
        var middle = sessions.ChunkAround(sessions.Whole.Length / 2);
        var id = await sessions.AddAsync(bytes => bytes[middle] = 0);

        clinic.RunSimulatedAgent();

        await sessions.AssertAllHeldAsync();
        await clinic.UntilAnalysedAsync(id);
        await AssertPagesTellAsync(clinic, id);
        await AssertBackupsKeepAsync(clinic, $"sessions/{id}.damaged", sessions.Whole.Length - middle);
    }

    private static async Task AssertBackupsKeepAsync(Clinic clinic, string name, long length)
    {
        using var folder = new TempFolder();
        var backup = BackupWriter.Write(clinic.DataFolder, folder.PathOf("whole.zip"));
        using (var zip = ZipFile.OpenRead(backup))
        {
            Assert.Equal(length, zip.GetEntry(name).Length);
        }

        Assert.Empty((await BackupReader.VerifyAsync(backup)).Faults);
        File.Delete(Path.Combine(clinic.DataFolder, name));
        var lacking = BackupWriter.Write(clinic.DataFolder, folder.PathOf("lacking.zip"));
        Assert.Contains(name, Assert.Single((await BackupReader.VerifyAsync(lacking)).Faults));
    }

    private async Task AssertPagesTellAsync(Clinic clinic, Guid sessionId)
    {
        var page = await Chromium.SignInAsync(clinic.Address, $"/sessions/{sessionId}");
        await page.ShowsAsync("The recording was damaged on the station");
        await page.ShowsAsync("Damaged file");
        var text = await page.InnerTextAsync("main");
        Assert.DoesNotContain("Identical to the station's", text);
        Assert.DoesNotContain("Continue the session", text);
        await AssertAccessibleAsync(page, alsoDark: false);
        await page.GotoAsync($"/sessions/{sessionId}/review");
        await page.ShowsAsync("The recording was damaged on the station");
        await page.Locator("svg.traces").WaitForAsync();
    }
}

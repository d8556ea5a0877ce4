using System.Security.Cryptography;
using AoBci.Core;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using AoBci.Server.Tests.Harness;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Tests;

public class ArchiveTests
{
    [Fact]
    public async Task AReceiptForPartOfAFileIsWithdrawnUntilTheServerHasTheRest()
    {
        await using var clinic = await Clinic.StartAsync();
        var sessions = await StationFiles.PrepareAsync(clinic);
        var middle = sessions.ChunkAround(sessions.Whole.Length / 2);
        var damaged = await sessions.AddAsync(bytes => bytes[middle] = 0);
        var cut = await sessions.AddAsync(sessions.Whole[..middle], setAside: sessions.Whole[middle..]);
        var lost = await sessions.AddAsync(sessions.Whole);
        foreach (var id in new[] { damaged, cut })
        {
            await StoreAsync(clinic, sessions, id, sessions.Whole[..middle]);
            File.WriteAllText(sessions.ReceiptOf(id), "The server held this session whole at 2026-12-19 10:00:00Z.\n");
        }

        File.WriteAllText(sessions.ReceiptOf(lost), "From before the server was restored.\n");

        clinic.RunSimulatedAgent();

        await sessions.AssertAllHeldAsync();
        Assert.Contains("in a .torn file", (await clinic.Sessions.ReadAsync(cut)).Damage.Warning);
    }

    [Fact]
    public async Task DamageToWhatTheServerAlreadyHadLosesNeitherCopy()
    {
        await using var clinic = await Clinic.StartAsync();
        var sessions = await StationFiles.PrepareAsync(clinic);
        var id = await sessions.AddAsync(bytes => bytes[sessions.ChunkAround(bytes.Length / 2)] = 0);
        await clinic.Get<SessionArchive>().AppendAsync(sessions.StationId, id, 0, sessions.Whole);

        clinic.RunSimulatedAgent();

        await sessions.AssertAllHeldAsync();
        var earlier = Assert.Single(Directory.GetFiles(Path.Combine(clinic.DataFolder, "sessions"), "*.differs"));
        Assert.Equal(sessions.Whole, File.ReadAllBytes(earlier));
        Assert.Contains("The longer copy", (await clinic.Sessions.ReadAsync(id)).Damage.Warning);
    }

    [Fact]
    public async Task NoReceiptIsWrittenWhileTheServerCannotTakeTheRest()
    {
        await using var clinic = await Clinic.StartAsync();
        var sessions = await StationFiles.PrepareAsync(clinic);
        var id = await sessions.AddAsync([.. sessions.Whole, 4, 200]);
        await clinic.Get<SessionArchive>().AppendAsync(sessions.StationId, id, 0, sessions.Whole);
        clinic.FreeBytes = 1_000_000;

        clinic.RunSimulatedAgent();

        await clinic.StationWhenAsync(station => station.Report?.Problems.Any(line => line.Contains("full")) == true);
        Assert.NotNull((await clinic.Sessions.FindAsync(id)).Sha256);
        Assert.False(File.Exists(sessions.ReceiptOf(id)));
    }

    [Fact]
    public async Task ACopyThatIsDamagedOnTheServerIsNeitherCutNorConfirmed()
    {
        await using var clinic = await Clinic.StartAsync();
        var sessions = await StationFiles.PrepareAsync(clinic);
        var archive = clinic.Get<SessionArchive>();
        var middle = sessions.ChunkAround(sessions.Whole.Length / 2);
        byte[] damaged = [.. sessions.Whole[..middle], 0, .. sessions.Whole[(middle + 1)..]];
        var open = await sessions.AddAsync(sessions.Whole);
        var closed = await sessions.AddAsync(sessions.Whole);
        await StoreAsync(clinic, sessions, closed, sessions.Whole);

        File.WriteAllBytes(clinic.ServerFile(open), damaged);
        File.WriteAllBytes(clinic.ServerFile(closed), damaged);

        Assert.Equal(middle, await archive.LengthAsync(sessions.StationId, open));
        var kept = Assert.Single(Directory.GetFiles(Path.Combine(clinic.DataFolder, "sessions"), "*.cut"));
        Assert.Equal(damaged[middle..], File.ReadAllBytes(kept));
        await Assert.ThrowsAsync<InputException>(() => StoreAsync(clinic, sessions, closed, sessions.Whole));
        Assert.Contains("server's copy of the recording is damaged", archive.Read(closed).Damage.Warning);
    }

    [Fact]
    public async Task ARemnantFromAStrangerOfAnUnknownKindOrWithAWrongHashIsRefused()
    {
        await using var clinic = await Clinic.StartAsync();
        var sessions = await StationFiles.PrepareAsync(clinic);
        var id = await sessions.AddAsync(sessions.Whole);
        var remnants = clinic.Get<SessionArchive>().Remnants;

        await Assert.ThrowsAsync<InputException>(() => remnants.AppendAsync(Guid.NewGuid(), id, "torn", 0, [1]));
        await Assert.ThrowsAsync<InputException>(() => remnants.AppendAsync(sessions.StationId, id, "xdf", 0, [1]));
        Assert.Equal(2, await remnants.AppendAsync(sessions.StationId, id, "torn", 0, [1, 2]));
        Assert.Equal(2, await remnants.AppendAsync(sessions.StationId, id, "torn", 0, [1, 2]));
        await Assert.ThrowsAsync<InputException>(() => remnants.CloseAsync(sessions.StationId, id, "torn", "wrong"));
        Assert.Equal(0, await remnants.AppendAsync(sessions.StationId, id, "torn", 0, []));
    }

    [Fact]
    public async Task EachChangeOfStatusIsSavedWithAnEntryThatNamesIt()
    {
        await using var clinic = await Clinic.StartAsync();
        var sessions = await StationFiles.PrepareAsync(clinic);
        var id = await sessions.AddAsync(sessions.Whole);
        var archive = clinic.Get<SessionArchive>();

        foreach (var running in new Guid?[] { id, id, null, null })
        {
            await archive.ReconcileAsync(sessions.StationId, running, unsent: []);
        }

        await StoreAsync(clinic, sessions, id, sessions.Whole);

        await using var database = clinic.Get<IDbContextFactory<Database>>().CreateDbContext();
        var entries = database.Audit.Where(entry => entry.Action.Contains($"{id}")).OrderBy(entry => entry.Number);
        var actions = entries.Select(entry => entry.Action).ToList();
        Assert.Equal(["running", "interrupted", "completed"], actions.Select(action => action.Split(' ')[^1]));
        Assert.Contains("Session.Sha256", entries.Last().Changes);
    }

    private static async Task StoreAsync(Clinic clinic, StationFiles sessions, Guid id, byte[] bytes)
    {
        var archive = clinic.Get<SessionArchive>();
        await archive.AppendAsync(sessions.StationId, id, 0, bytes);
        var sha256 = Convert.ToHexStringLower(SHA256.HashData(bytes));
        await archive.CloseAsync(sessions.StationId, id, bytes.Length, sha256);
    }
}

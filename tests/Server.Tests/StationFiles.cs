using System.Text.Json;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Server.Data;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Tests;

/// <summary>
/// Puts session files on a paired station whose agent is not yet running, and their records on the server.
/// </summary>
internal sealed class StationFiles(Clinic clinic, Guid stationId, Guid participantId, Guid protocolId, byte[] whole)
{
    private readonly Dictionary<Guid, byte[]> _recorded = [];

    public Guid StationId => stationId;

    /// <summary>A completed session with no fault.</summary>
    public byte[] Whole => whole;

    public static async Task<StationFiles> PrepareAsync(Clinic clinic)
    {
        using var folder = new TempFolder();
        var protocol = TestProtocols.Brief(trials: 12);
        var protocolFile = folder.Write("protocol.json", ProtocolJson.Write(protocol));
        string[] arguments = ["simulate", protocolFile, "--out", folder.Root, "--rate", "250", "--json"];
        var simulation = clinic.Keep(RunningProgram.AgentWithoutLsl(arguments));
        var stationId = await clinic.AddPairedStationAsync();
        var participantId = await clinic.Get<IParticipants>().AddAsync("SIM-1", BodySide.Left, simulated: true);
        var protocolId = await clinic.Get<IProtocols>().SaveAsync(protocol);
        Assert.Equal(0, await simulation.ExitAsync());
        var recording = JsonSerializer.Deserialize<JsonElement>(simulation.Output).GetProperty("recording").GetString();
        return new StationFiles(clinic, stationId, participantId, protocolId, File.ReadAllBytes(recording));
    }

    /// <summary>The start of the chunk that holds this byte.</summary>
    public int ChunkAround(int position) => XdfFraming.WholeLength(whole.AsSpan(0, position), 0);

    public string ReceiptOf(Guid sessionId) => Path.ChangeExtension(clinic.AgentFile(sessionId), ".sent");

    public Task<Guid> AddAsync(Action<byte[]> damage)
    {
        byte[] bytes = [.. whole];
        damage(bytes);
        return AddAsync(bytes);
    }

    /// <param name="setAside">What an earlier start of the agent has moved to the .torn file.</param>
    public async Task<Guid> AddAsync(byte[] bytes, byte[] setAside = null)
    {
        var record = new SessionRecord
        {
            ParticipantId = participantId,
            StationId = stationId,
            ProtocolId = protocolId,
            Source = SourceKind.Simulated,
            DecoderKey = "",
        };

        // Not left running, since a participant has only one session at a time.
        record.Conclude(new(), sha256: null);
        await using var database = await clinic.Get<IDbContextFactory<Database>>().CreateDbContextAsync();
        database.Add(record);
        await database.SaveAuditedAsync(DateTime.UtcNow, "test", "Made a session", new AuditSubject("SIM-1"));
        var path = clinic.AgentFile(record.Id);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllBytes(path, bytes);
        if (setAside is not null)
        {
            File.WriteAllBytes(Path.ChangeExtension(path, ".torn"), setAside);
        }

        _recorded[record.Id] = [.. bytes, .. setAside ?? []];
        return record.Id;
    }

    /// <summary>Waits for each receipt, and holds the server's files against the bytes that were recorded.</summary>
    public async Task AssertAllHeldAsync()
    {
        foreach (var (id, recorded) in _recorded)
        {
            await Wait.UntilAsync(() => HasNewReceipt(id));
            string[] extensions = [".xdf", ".damaged", ".torn"];
            var files = extensions.Select(extension => Path.ChangeExtension(clinic.ServerFile(id), extension));
            byte[] held = [.. files.Where(File.Exists).SelectMany(File.ReadAllBytes)];
            Assert.True(held.SequenceEqual(recorded), $"The server holds {held.Length} of {recorded.Length} bytes.");
        }
    }

    private bool HasNewReceipt(Guid sessionId)
    {
        try
        {
            return File.ReadAllText(ReceiptOf(sessionId)).Contains("every byte", StringComparison.Ordinal);
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }
}

using System.Security.Cryptography;
using System.Text.Json;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;
using AoBci.Server.Analyses;
using AoBci.Server.Data;
using AoBci.Web.Analyses;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Tests.Harness;

internal static class SimulatedRecords
{
    /// <summary>A whole session of the real engine, run on a virtual clock and stored as if a station had sent it.</summary>
    public static async Task<Guid> StoreSimulatedAsync(this Clinic clinic, Protocol protocol, string code, int seed, bool announce = true)
    {
        using var folder = new TempFolder();
        var simulation = clinic.Keep(RunningProgram.AgentWithoutLsl("simulate", folder.Write("protocol.json", ProtocolJson.Write(protocol)), "--out", folder.Root, "--rate", "250", "--seed", $"{seed}", "--json"));
        var recording = await simulation.ExitAsync() == 0 ? JsonSerializer.Deserialize<JsonElement>(simulation.Output).GetProperty("recording").GetString() : throw new InvalidOperationException(simulation.Output);
        var participants = clinic.Get<IParticipants>();
        var record = new SessionRecord
        {
            ParticipantId = (await participants.ListAsync()).FirstOrDefault(participant => participant.Code == code)?.Id ?? await participants.AddAsync(code, BodySide.Left, simulated: true),
            StationId = await clinic.Stations.ListAsync() is [var station] ? station.Id : await clinic.Stations.AddAsync("Room 1"),
            ProtocolId = await clinic.Get<IProtocols>().SaveAsync(protocol),
            Source = SourceKind.Simulated,
            DecoderKey = "",
        };
        File.Copy(recording, clinic.ServerFile(record.Id));
        record.Conclude(SessionProgress.Read(recording), Convert.ToHexStringLower(SHA256.HashData(await File.ReadAllBytesAsync(recording))));
        await using var database = await clinic.Get<IDbContextFactory<Database>>().CreateDbContextAsync();
        database.Add(record);
        await database.SaveAuditedAsync(
            DateTime.UtcNow,
            AuditWriter.Server,
            "Stored a session",
            new(code, record.ParticipantId));
        if (announce)
        {
            clinic.Get<AnalysisQueue>().Wake();
        }

        return record.Id;
    }

    public static Task UntilAnalysedAsync(this Clinic clinic, Guid sessionId, int times = 1) =>
        Wait.UntilAsync(async () => (await clinic.Get<IAnalyses>().ListAsync(sessionId)).Count(run => run.State != AnalysisState.Waiting) >= times);
}

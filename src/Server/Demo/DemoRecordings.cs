using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Server.Analyses;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using AoBci.Web.Visits;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Demo;

/// <summary>Holds a past visit: the real engine runs it on a virtual clock, and it is stored as if the demo's station had sent it.</summary>
internal sealed class DemoRecordings(IDbContextFactory<Database> databases, DataFolder folder, AnalysisQueue analyses)
{
    public async Task SimulateAsync(VisitSummary planned, int seed, bool responds, CancellationToken cancellation)
    {
        await using var database = await databases.CreateDbContextAsync(cancellation);
        var visit = await database.Visits
            .Include(row => row.Protocol)
            .Include(row => row.Participant)
            .SingleAsync(row => row.Id == planned.Id, cancellation);
        var record = new SessionRecord
        {
            ParticipantId = visit.ParticipantId,
            StationId = (await database.Stations.SingleAsync(station => station.Name == DemoStation.StationName, cancellation)).Id,
            ProtocolId = visit.Protocol!.Id,
            VisitId = visit.Id,
            Source = SourceKind.Simulated,
            DecoderKey = "",
            StartedAt = visit.OpensAt.AddHours(9 + (seed % 6)),
        };
        var file = folder.SessionFile(record.Id);
        await RunAsync(visit.Protocol.Json, seed, responds, file, cancellation);

        var (progress, sha256) = (SessionProgress.Read(file), await SessionClosing.HashAsync(file));

        // Never stored as running, which a report from the station would take for a session that it had lost.
        record.Conclude(progress, sha256);
        database.Add(record);
        var subject = AuditSubject.Of(visit.Participant);
        await database.SaveAuditedAsync(DateTime.UtcNow, AuditWriter.Server, $"Simulated session {record.Id}", subject);
        await database.StoreWholeAsync(record.Id, progress, sha256);
        analyses.Wake();
    }

    private async Task RunAsync(string protocolJson, int seed, bool responds, string file, CancellationToken cancellation)
    {
        var scratch = Directory.CreateDirectory(Path.Combine(folder.Scratch, $"{Guid.NewGuid()}"));
        var protocol = Path.Combine(scratch.FullName, "protocol.json");
        await File.WriteAllTextAsync(protocol, protocolJson, CancellationToken.None);
        using var agent = AgentProcess.Start("simulate", protocol, "--out", scratch.FullName, "--rate", "250", "--seed", $"{seed}", "--response", responds ? "typical" : "none");
        try
        {
            await agent.WaitForExitAsync(cancellation);
            (agent.ExitCode == 0 ? scratch.EnumerateFiles("*.xdf").Single() : throw new InputException("A session could not be simulated; the message is above.")).MoveTo(file);
        }
        finally
        {
            agent.Kill();
            await agent.WaitForExitAsync(CancellationToken.None);
            scratch.Delete(recursive: true);
        }
    }
}

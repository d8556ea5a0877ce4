using AoBci.Core;
using AoBci.Core.Analysis.Reports;
using AoBci.Server.Data;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Analyses;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Tests;

public class AnalysisJobTests
{
    [Fact]
    public async Task ASessionThatEndsIsAnalysedAndARerunKeepsTheFirst()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        var (analyses, sessionId) = (clinic.Get<IAnalyses>(), await clinic.StartSessionAsync(TestProtocols.Brief()));
        await Assert.ThrowsAsync<InputException>(() => analyses.RequestAsync(sessionId, new()));

        await clinic.UntilAnalysedAsync(sessionId);
        var first = (await analyses.ReadAsync(sessionId)).ToJson();
        await Assert.ThrowsAsync<InputException>(() => analyses.RequestAsync(sessionId, new() { BaselineSeconds = -1 }));
        await analyses.RequestAsync(sessionId, new() { RemoveEyes = false });
        await clinic.UntilAnalysedAsync(sessionId, times: 2);

        Assert.Equal([(2, Software.Version), (1, Software.Version)], (await analyses.ListAsync(sessionId)).Select(run => (run.Number, run.SoftwareVersion)));
        Assert.Equal(first, (await analyses.ReadAsync(sessionId, 1)).ToJson());
        Assert.False((await analyses.ReadAsync(sessionId)).Settings.RemoveEyes);
        Assert.False(Assert.Single(await analyses.SessionsAsync(Core.Messages.SourceKind.Simulated, ["brief"], null)).Settings.RemoveEyes);
        Assert.Empty(await analyses.SessionsAsync(Core.Messages.SourceKind.Live, ["brief"], null));
    }

    [Fact]
    public async Task ARestartTakesUpWhatWasLeftAndGivesUpOnWhatKeepsKillingIt()
    {
        await using var clinic = await Clinic.StartAsync();
        List<Guid> sessions = [];
        foreach (var seed in Enumerable.Range(1, 4))
        {
            sessions.Add(await clinic.StoreSimulatedAsync(TestProtocols.Brief(), "SIM-1", seed, announce: false));
        }

        await using (var database = await clinic.Get<IDbContextFactory<Database>>().CreateDbContextAsync(TestContext.Current.CancellationToken))
        {
            // As a server leaves them when it is killed during its first attempt, and during its third.
            foreach (var (sessionId, attempts) in new[] { (sessions[1], 1), (sessions[2], 3) })
            {
                var sha256 = (await clinic.Sessions.FindAsync(sessionId)).Sha256;
                database.Add(new AnalysisRecord { SessionId = sessionId, Number = 1, SettingsJson = new AnalysisSettings { BaselineSeconds = 0.3 }.ToJson(), Sha256 = sha256, Attempts = attempts });
            }

            await database.SaveChangesAsync(TestContext.Current.CancellationToken);
        }

        await clinic.StopServerAsync();
        await File.WriteAllTextAsync(clinic.ServerFile(sessions[3]), "This is no recording.", TestContext.Current.CancellationToken);
        await clinic.StartServerAsync();

        List<AnalysisSummary> runs = [];
        foreach (var sessionId in sessions)
        {
            await clinic.UntilAnalysedAsync(sessionId);
            runs.Add(Assert.Single(await clinic.Get<IAnalyses>().ListAsync(sessionId)));
        }

        Assert.Equal([AnalysisState.Done, AnalysisState.Done, AnalysisState.Failed, AnalysisState.Failed], runs.Select(run => run.State));
        Assert.Equal(0.3, (await clinic.Get<IAnalyses>().ReadAsync(sessions[1])).Settings.BaselineSeconds);
        Assert.Contains("3 attempts", runs[2].Failure);
        Assert.DoesNotContain(clinic.DataFolder, runs[3].Failure);
    }
}

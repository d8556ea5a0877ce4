using AoBci.Core;
using AoBci.Core.Analysis;
using AoBci.Core.Analysis.Reports;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using AoBci.Web.Analyses;
using AoBci.Web.Sessions;
using AoBci.Web.Supervision;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Analyses;

/// <summary>Runs the queue's analyses one at a time, the newest first, so that a backlog never delays the session that has just ended.</summary>
internal sealed partial class AnalysisWorker(AnalysisQueue queue, SessionArchive archive, IDbContextFactory<Database> databases, DataFolder folder, ILogger<AnalysisWorker> log) : BackgroundService
{
    // A recording that brings the server down must not do so at every start.
    private const int MostAttempts = 3;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(30);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        archive.Concluded += queue.Wake;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await queue.AddDueAsync();
                if (!await RunNextAsync(stoppingToken))
                {
                    await queue.WaitForNewsAsync(stoppingToken);
                }
            }
            catch (Exception fault) when (!stoppingToken.IsCancellationRequested)
            {
                // A full disk or a locked database must not stop the server, which may be recording.
                LogStalled(fault.GetType().Name);
                await Task.Delay(RetryDelay, stoppingToken);
            }
        }
    }

    private async Task<bool> RunNextAsync(CancellationToken stopping)
    {
        await using var database = await databases.CreateDbContextAsync(stopping);
        if (await database.Analyses.Where(row => row.State == AnalysisState.Waiting).OrderByDescending(row => row.RequestedAt).FirstOrDefaultAsync(stopping) is not { } record)
        {
            return false;
        }

        // Live sessions come first: while any runs, the analysis keeps to one core.
        var threads = await database.Sessions.AnyAsync(session => session.Status == SessionStatus.Running, stopping) ? 1 : Math.Max(1, Environment.ProcessorCount - 1);
        record.Attempts++;
        await database.SaveChangesAsync(CancellationToken.None);
        Report? report = null;
        try
        {
            record.Finish(report = record.Attempts > MostAttempts
                ? throw new InputException($"The server stopped during each of {MostAttempts} attempts. It may have too little memory for this recording.")
                : await OwnThread.RunAsync(() => Analyse(record, threads, stopping)));
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            record.Attempts--;
        }
        catch (Exception fault)
        {
            LogFailed(record.SessionId, fault.GetType().Name);
            record.Fail(fault.Message.Replace(folder.SessionFile(record.SessionId), "The recording", StringComparison.Ordinal));
        }

        Concerns? concerns = record.State == AnalysisState.Waiting ? null : ConcernsOf(record.SessionId, report);
        await using var transaction = await database.Database.BeginTransactionAsync(CancellationToken.None);
        if (concerns is not null)
        {
            var session = await database.Sessions.SingleAsync(row => row.Id == record.SessionId, CancellationToken.None);
            session.Concerns = (session.Concerns & ~SessionConcerns.FoundAfresh) | concerns.Value;
            session.Touch();
        }

        await database.SaveChangesAsync(CancellationToken.None);
        await transaction.CommitAsync(CancellationToken.None);
        return true;
    }

    private Concerns ConcernsOf(Guid sessionId, Report? report)
    {
        try
        {
            return SessionConcerns.Of(archive.Read(sessionId), report);
        }
        catch (Exception unreadable) when (unreadable is InputException or IOException or InvalidDataException)
        {
            return Concerns.PoorSignal;
        }
    }

    private Report Analyse(AnalysisRecord record, int threads, CancellationToken stopping)
    {
        Thread.CurrentThread.Priority = ThreadPriority.Lowest;
        return SessionAnalysis.Run(folder.SessionFile(record.SessionId), AnalysisSettings.FromJson(record.SettingsJson), new Reporter(queue, record.Id), threads, cancellation: stopping);
    }

    [LoggerMessage(LogLevel.Warning, "The analysis of session {SessionId} failed with {Fault}")]
    private partial void LogFailed(Guid sessionId, string fault);

    [LoggerMessage(LogLevel.Warning, "The queue of analyses met {Fault}, and will be tried again")]
    private partial void LogStalled(string fault);

    private sealed class Reporter(AnalysisQueue queue, Guid analysisId) : IProgress<AnalysisProgress>
    {
        public void Report(AnalysisProgress value) => queue.Report(analysisId, value);
    }
}

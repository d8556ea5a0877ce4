using System.Threading.Channels;
using AoBci.Core;
using AoBci.Core.Analysis;
using AoBci.Core.Analysis.Reports;
using AoBci.Server.Data;
using AoBci.Web.Analyses;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Analyses;

/// <summary>The analyses that are still to be run. They wait in the database, so a restart loses none.</summary>
internal sealed class AnalysisQueue(IDbContextFactory<Database> databases, DataFolder folder)
{
    private readonly Channel<bool> _news = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private volatile Tuple<Guid, AnalysisProgress>? _underWay;

    public AnalysisProgress? ProgressOf(Guid analysisId) => _underWay is { } current && current.Item1 == analysisId ? current.Item2 : null;

    public void Report(Guid analysisId, AnalysisProgress progress) => _underWay = new(analysisId, progress);

    public void Wake() => _news.Writer.TryWrite(true);

    public async Task WaitForNewsAsync(CancellationToken cancellation) => await _news.Reader.ReadAsync(cancellation);

    /// <exception cref="InputException">The session is not over, has no recording, or is already waiting.</exception>
    public async Task AddAsync(Database database, Guid sessionId, AnalysisSettings settings)
    {
        var session = await database.Sessions.FindAsync(sessionId);
        if (session is not { Status: not SessionStatus.Running } || !HasRecording(sessionId))
        {
            throw new InputException("A session is analysed once it has ended and its recording has arrived.");
        }

        var earlier = await database.Analyses.Where(row => row.SessionId == sessionId).Select(row => new { row.Number, row.State }).ToListAsync();
        const string Busy = "This session is already being analysed. Look at that result, then try again.";
        if (earlier.Exists(row => row.State == AnalysisState.Waiting))
        {
            throw new InputException(Busy);
        }

        database.Add(new AnalysisRecord { SessionId = sessionId, Number = earlier.Count + 1, SettingsJson = settings.Check().ToJson(), Sha256 = session.Sha256 });
        await database.SaveUnlessTakenAsync(Busy);
    }

    /// <summary>Queues each ended session that has no analysis of its file as it now is. One whose file has grown keeps its reviewer's settings.</summary>
    public async Task AddDueAsync()
    {
        await using var database = await databases.CreateDbContextAsync();
        var due = await database.Sessions
            .Where(session => session.Status != SessionStatus.Running
                && !database.Analyses.Any(row => row.SessionId == session.Id && (row.Sha256 == session.Sha256 || row.State == AnalysisState.Waiting)))
            .OrderBy(session => session.StartedAt)
            .Select(session => new { session.Id, Settings = database.Analyses.Where(row => row.SessionId == session.Id).OrderByDescending(row => row.Number).Select(row => row.SettingsJson).FirstOrDefault() })
            .ToListAsync();
        foreach (var session in due.Where(session => HasRecording(session.Id)))
        {
            try
            {
                database.ChangeTracker.Clear();
                await AddAsync(database, session.Id, session.Settings is null ? new() : AnalysisSettings.FromJson(session.Settings));
            }
            catch (InputException)
            {
                // Someone has just asked for it, or its station has taken it up again.
            }
        }
    }

    private bool HasRecording(Guid sessionId) => new FileInfo(folder.SessionFile(sessionId)) is { Exists: true, Length: > 0 };
}

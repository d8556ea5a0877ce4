using AoBci.Core;
using AoBci.Core.Analysis.Groups;
using AoBci.Core.Analysis.Loading;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Server.Data;
using AoBci.Web.Analyses;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Analyses;

internal sealed class AnalysisService(IDbContextFactory<Database> databases, AnalysisQueue queue, DataFolder folder) : IAnalyses
{
    public async Task<IReadOnlyList<AnalysisSummary>> ListAsync(Guid sessionId)
    {
        await using var database = await databases.CreateDbContextAsync();
        var runs = await database.Analyses.Where(row => row.SessionId == sessionId).OrderByDescending(row => row.Number)
            .Select(row => new AnalysisSummary(row.Id, row.Number, row.State, row.RequestedAt, row.SoftwareVersion, row.Failure)).ToListAsync();
        return runs.ConvertAll(run => run.State == AnalysisState.Waiting ? run with { Progress = queue.ProgressOf(run.Id) } : run);
    }

    public async Task<Report?> ReadAsync(Guid sessionId, int? number = null)
    {
        await using var database = await databases.CreateDbContextAsync();
        var json = await database.Analyses.Where(row => row.SessionId == sessionId && row.State == AnalysisState.Done && (number == null || row.Number == number))
            .OrderByDescending(row => row.Number).Select(row => row.ReportJson).FirstOrDefaultAsync();
        return json is null ? null : Report.FromJson(json);
    }

    public Task RequestAsync(Guid sessionId, AnalysisSettings settings) => queue.AddAsync(sessionId, settings);

    public Task<Recorded> SignalAsync(Guid sessionId) => Task.Factory.StartNew(
        () => File.Exists(folder.SessionFile(sessionId)) ? Recorded.Read(folder.SessionFile(sessionId), new AnalysisSettings().RateHz, _ => { }) : throw new InputException("The server holds no recording of this session."),
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    public async Task<IReadOnlyList<AnalysedProtocol>> ProtocolsAsync(Guid? participantId)
    {
        await using var database = await databases.CreateDbContextAsync();
        var versions = await Latest(database, participantId).Select(row => row.Session).GroupBy(session => new { session.Protocol.Key, session.Protocol.Title, session.Source })
            .Select(alike => new AnalysedProtocol(alike.Key.Key, alike.Key.Title, alike.Key.Source, alike.Count(), alike.Max(session => session.StartedAt))).ToListAsync();
        return [.. versions.OrderByDescending(version => version.LatestAt).GroupBy(version => (version.Id, version.Source)).Select(all => all.First() with { Sessions = all.Sum(version => version.Sessions) })];
    }

    public async Task<IReadOnlyList<AnalysedSession>> SessionsAsync(SourceKind source, IReadOnlyCollection<string> protocols, Guid? participantId)
    {
        await using var database = await databases.CreateDbContextAsync();
        var chosen = Latest(database, participantId).Where(row => row.Session.Source == source && protocols.Contains(row.Session.Protocol.Key));
        var rows = await chosen.Select(row => new
        {
            row.SessionId,
            row.Session.Participant.Code,
            row.Session.Protocol.Key,
            row.Session.Protocol.Title,
            row.Session.StartedAt,
            row.MeasuresJson,
            CurvesJson = participantId == null ? row.CurvesJson : null,
        }).ToListAsync();
        var ratings = await RatingsAsync(database, chosen.Select(row => row.SessionId));
        return rows.ConvertAll(row =>
        {
            var (report, curves) = (Report.FromJson(row.MeasuresJson!), row.CurvesJson is null ? [] : Report.FromJson(row.CurvesJson).Curves);
            return new AnalysedSession(row.SessionId, row.Code, row.Key, row.Title, row.StartedAt, report.Settings, [.. report.Measures, .. ratings[row.SessionId]], curves);
        });
    }

    private static IQueryable<AnalysisRecord> Latest(Database database, Guid? participantId) => database.Analyses.Where(row =>
        row.State == AnalysisState.Done && (participantId == null || row.Session.ParticipantId == participantId)
        && !database.Analyses.Any(later => later.SessionId == row.SessionId && later.State == AnalysisState.Done && later.Number > row.Number));

    private static async Task<ILookup<Guid, Measure>> RatingsAsync(Database database, IQueryable<Guid> sessionIds)
    {
        var answers = await database.Answers.Where(row => sessionIds.Contains(row.SessionId)).Select(row => new { row.SessionId, row.Session.ProtocolId, row.Question, row.Condition, row.Rating }).ToListAsync();
        var versionIds = answers.Select(answer => answer.ProtocolId).Distinct().ToList();
        var questionnaires = await database.Protocols.Where(row => versionIds.Contains(row.Id)).ToDictionaryAsync(row => row.Id, row => ProtocolJson.Parse(row.Json, row.Title).Questionnaire);
        return answers.ToLookup(answer => answer.SessionId, answer => new Measure(
            $"rating.{answer.Question}", $"Rating: {questionnaires[answer.ProtocolId]?.Questions.FirstOrDefault(question => question.Id == answer.Question)?.Text}", "",
            answer.Condition.Length == 0 ? null : answer.Condition, answer.Rating, 1));
    }
}

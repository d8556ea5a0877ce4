using AoBci.Core;
using AoBci.Core.Analysis.Groups;
using AoBci.Core.Analysis.Loading;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using AoBci.Web.Access;
using AoBci.Web.Analyses;
using AoBci.Web.Design;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Analyses;

internal sealed class AnalysisService(Guard guard, AnalysisQueue queue, DataFolder folder) : IAnalyses
{
    public async Task<IReadOnlyList<AnalysisSummary>> ListAsync(Guid sessionId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        await work.SessionAsync(sessionId);
        var runs = await work.Database.Analyses.Where(row => row.SessionId == sessionId).OrderByDescending(row => row.Number)
            .Select(row => new AnalysisSummary(row.Id, row.Number, row.State, row.RequestedAt, row.SoftwareVersion, row.Failure)).ToListAsync();
        return runs.ConvertAll(run => run.State == AnalysisState.Waiting ? run with { Progress = queue.ProgressOf(run.Id) } : run);
    }

    public async Task<Report?> ReadAsync(Guid sessionId, int? number = null)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        await work.SessionAsync(sessionId);
        var json = await work.Database.Analyses.Where(row => row.SessionId == sessionId && row.State == AnalysisState.Done && (number == null || row.Number == number))
            .OrderByDescending(row => row.Number).Select(row => row.ReportJson).FirstOrDefaultAsync();
        return json is null ? null : Report.FromJson(json);
    }

    public async Task RequestAsync(Guid sessionId, AnalysisSettings settings)
    {
        await using var work = await guard.WriteAsync(Deed.Reanalyse);
        var session = await work.UnsignedSessionAsync(sessionId);
        await queue.AddAsync(work.Database, sessionId, settings);
        await work.CommitAsync($"Asked for another analysis of session {sessionId}", AuditSubject.Of(session.Participant));
        queue.Wake();
    }

    public async Task<StoredSignal> SignalAsync(Guid sessionId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var file = folder.SessionFile((await work.SessionAsync(sessionId)).Id);
        if (!File.Exists(file))
        {
            throw new InputException("The server holds no recording of this session.");
        }

        return await OwnThread.RunAsync(() => StoredSignal.Open(file, StoredFile.RemnantsOf(file)));
    }

    public async Task<IReadOnlyList<AnalysedProtocol>> ProtocolsAsync(Guid? participantId, Guid? studyId = null)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var versions = await Latest(work, participantId, studyId).Select(row => row.Session).GroupBy(session => new { session.Protocol.Key, session.Protocol.Title, session.Source })
            .Select(alike => new AnalysedProtocol(alike.Key.Key, alike.Key.Title, alike.Key.Source, alike.Count(), alike.Max(session => session.StartedAt))).ToListAsync();
        return [.. versions.OrderByDescending(version => version.LatestAt).GroupBy(version => (version.Id, version.Source)).Select(all => all.First() with { Sessions = all.Sum(version => version.Sessions) })];
    }

    public async Task<IReadOnlyList<AnalysedSession>> SessionsAsync(SourceKind source, IReadOnlyCollection<string> protocols, Guid? participantId, Guid? studyId = null)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var chosen = Latest(work, participantId, studyId).Where(row => row.Session.Source == source && protocols.Contains(row.Session.Protocol.Key));
        var rows = await chosen.Select(row => new
        {
            row.SessionId,
            row.Session.ParticipantId,
            row.Session.Participant.Code,
            row.Session.Protocol.Key,
            row.Session.Protocol.Title,
            row.Session.StartedAt,
            Arm = (string?)row.Session.Visit!.Arm,
            Zone = (string?)row.Session.Participant.Centre!.Site.TimeZone,
            row.MeasuresJson,
            CurvesJson = participantId == null ? row.CurvesJson : null,
        }).ToListAsync();
        var ratings = await RatingsAsync(work.Database, chosen.Select(row => row.SessionId));
        var scores = (await work.Database.Scores.Where(score => participantId == null && chosen.Any(row => row.Session.ParticipantId == score.ParticipantId)).ToListAsync()).ToLookup(score => score.ParticipantId);
        return
        [
            .. from course in rows.GroupBy(row => (row.ParticipantId, row.Arm ?? row.Key))
               let days = course.Select(row => SiteClock.DayOf(row.StartedAt, row.Zone)).ToList()
               let outcomes = OutcomeMeasures.Around(scores[course.Key.ParticipantId], days.Min(), days.Max()).ToList()
               from row in course
               let report = Report.FromJson(row.MeasuresJson!)
               select new AnalysedSession(
                   row.SessionId, row.Code, row.Key, row.Title, row.StartedAt, report.Settings, [.. report.Measures, .. ratings[row.SessionId], .. outcomes], row.CurvesJson is null ? [] : Report.FromJson(row.CurvesJson).Curves)
               { Arm = studyId is null ? null : row.Arm, Day = SiteClock.DayOf(row.StartedAt, row.Zone) },
        ];
    }

    public async Task<Slice<SessionResult>> ResultsAsync(Guid? studyId, Guid? participantId, SourceKind source, int skip, int take)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        return await Latest(work, participantId, studyId).Where(row => row.Session.Source == source).OrderByDescending(row => row.Session.StartedAt).SliceAsync(skip, take, rows => rows.Select(row =>
            new SessionResult(row.SessionId, row.Session.ParticipantId, row.Session.Participant.Code, row.Session.Protocol.Key, row.Session.StartedAt, row.Number, row.SoftwareVersion, Report.FromJson(row.MeasuresJson!).Measures)));
    }

    private static IQueryable<AnalysisRecord> Latest(Work work, Guid? participantId, Guid? studyId)
    {
        var (analyses, sessions) = (work.Database.Analyses, participantId is null ? work.Sessions : work.Sessions.Where(session => session.ParticipantId == participantId));
        sessions = studyId is null ? sessions : sessions.Where(session => session.Participant.Centre!.StudyId == studyId);
        return analyses.Where(row => row.State == AnalysisState.Done && sessions.Select(session => session.Id).Contains(row.SessionId)
            && !analyses.Any(later => later.SessionId == row.SessionId && later.State == AnalysisState.Done && later.Number > row.Number));
    }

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

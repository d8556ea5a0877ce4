using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Web.Access;
using AoBci.Web.Questionnaires;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Questionnaires;

internal sealed class QuestionnaireService(Guard guard) : IQuestionnaires
{
    public async Task<IReadOnlyList<Answer>> AnswersAsync(Guid sessionId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        await work.SessionAsync(sessionId);
        return await work.Database.Answers.Where(row => row.SessionId == sessionId).OrderBy(row => row.Condition).ThenBy(row => row.Question)
            .Select(row => new Answer(row.Condition, row.Question, row.Rating)).ToListAsync();
    }

    public async Task AnswerAsync(Guid sessionId, string condition, string question, int? rating, int? seen)
    {
        await using var work = await guard.WriteAsync(Deed.RecordFindings);
        var session = await work.UnsignedSessionAsync(sessionId);
        var stored = await work.Database.Protocols.SingleAsync(row => row.Id == session.ProtocolId);
        var protocol = ProtocolJson.Parse(stored.Json, stored.Title);
        if (protocol.Questionnaire is not { } asked || asked.Questions.All(other => other.Id != question) || !asked.ConditionsOf(protocol).Contains(condition))
        {
            throw new InputException("This session's protocol does not ask that question.");
        }

        if (rating is < Questionnaire.Lowest or > Questionnaire.Highest)
        {
            throw new InputException($"Give a rating from {Questionnaire.Lowest} to {Questionnaire.Highest}.");
        }

        var answer = await work.Database.Answers.FindAsync(sessionId, condition, question);
        if (answer?.Rating != seen)
        {
            throw new InputException("Someone else has just answered this question. Their answer is shown now; change it if it is wrong.");
        }

        if (rating is { } given)
        {
            (answer ?? work.Database.Add(new StoredAnswer { SessionId = sessionId, Condition = condition, Question = question }).Entity).Rating = given;
        }
        else if (answer is not null)
        {
            work.Database.Remove(answer);
        }

        await work.CommitAsync($"Answered {$"{condition} {question}".Trim()}", AuditSubject.Of(session.Participant));
    }
}

using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Server.Data;
using AoBci.Web.Questionnaires;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Questionnaires;

internal sealed class QuestionnaireService(IDbContextFactory<Database> databases) : IQuestionnaires
{
    public async Task<IReadOnlyList<Answer>> AnswersAsync(Guid sessionId)
    {
        await using var database = await databases.CreateDbContextAsync();
        return await database.Answers.Where(row => row.SessionId == sessionId).OrderBy(row => row.Condition).ThenBy(row => row.Question)
            .Select(row => new Answer(row.Condition, row.Question, row.Rating)).ToListAsync();
    }

    public async Task AnswerAsync(Guid sessionId, Answer answer)
    {
        await using var database = await databases.CreateDbContextAsync();
        var stored = await database.Sessions.Where(session => session.Id == sessionId).Select(session => session.Protocol).SingleOrDefaultAsync()
            ?? throw new InputException("That session does not exist.");
        var protocol = ProtocolJson.Parse(stored.Json, stored.Title);
        if (protocol.Questionnaire is not { } asked || asked.Questions.All(question => question.Id != answer.Question) || !asked.ConditionsOf(protocol).Contains(answer.Condition))
        {
            throw new InputException("This session's protocol does not ask that question.");
        }

        if (answer.Rating is < Questionnaire.Lowest or > Questionnaire.Highest)
        {
            throw new InputException($"Give a rating from {Questionnaire.Lowest} to {Questionnaire.Highest}.");
        }

        await using var transaction = await database.Database.BeginTransactionAsync();
        await Matching(database, sessionId, answer.Condition, answer.Question).ExecuteDeleteAsync();
        database.Add(new StoredAnswer { SessionId = sessionId, Condition = answer.Condition, Question = answer.Question, Rating = answer.Rating });
        await database.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    public async Task WithdrawAsync(Guid sessionId, string condition, string question)
    {
        await using var database = await databases.CreateDbContextAsync();
        await Matching(database, sessionId, condition, question).ExecuteDeleteAsync();
    }

    private static IQueryable<StoredAnswer> Matching(Database database, Guid sessionId, string condition, string question) =>
        database.Answers.Where(row => row.SessionId == sessionId && row.Condition == condition && row.Question == question);
}

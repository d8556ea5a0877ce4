namespace AoBci.Web.Questionnaires;

public interface IQuestionnaires
{
    Task<IReadOnlyList<Answer>> AnswersAsync(Guid sessionId);

    /// <summary>Replaces any earlier answer to the same question.</summary>
    /// <exception cref="Core.InputException">The session's protocol asks no such question, or the rating is off its scale.</exception>
    Task AnswerAsync(Guid sessionId, Answer answer);

    Task WithdrawAsync(Guid sessionId, string condition, string question);
}

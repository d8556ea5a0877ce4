namespace AoBci.Web.Questionnaires;

internal interface IQuestionnaires
{
    Task<IReadOnlyList<Answer>> AnswersAsync(Guid sessionId);

    /// <param name="rating">Null to clear the answer.</param>
    /// <param name="seen">The rating that this one replaces.</param>
    /// <exception cref="Core.InputException">The protocol asks no such question, the rating is off its scale, or someone else has answered meanwhile.</exception>
    Task AnswerAsync(Guid sessionId, string condition, string question, int? rating, int? seen);
}

namespace AoBci.Web.Questionnaires;

/// <param name="Condition">Empty where the question is asked once for the whole session.</param>
/// <param name="Question">The question's id in the protocol.</param>
public sealed record Answer(string Condition, string Question, int Rating);

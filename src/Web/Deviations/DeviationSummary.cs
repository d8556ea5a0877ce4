namespace AoBci.Web.Deviations;

/// <summary>One departure from a study's rules, as pages and the API show it.</summary>
/// <param name="At">When it was recorded.</param>
/// <param name="Reason">Empty where none was asked for.</param>
internal sealed record DeviationSummary(
    DateTime At,
    AdmissionRule Rule,
    string Description,
    string Reason,
    string Author,
    Guid? VisitId,
    Guid? SessionId);

using AoBci.Web.Deviations;

namespace AoBci.Server.Admissions;

/// <summary>One rule that a session breaks.</summary>
/// <param name="Description">What is wrong. It is stored if the session takes place all the same.</param>
/// <param name="Remedy">What can be done about it, and by whom.</param>
internal sealed record Violation(AdmissionRule Rule, string Description, string Remedy = "")
{
    /// <summary>When it ends by itself; null unless waiting mends it.</summary>
    public DateTime? EndsAt { get; init; }

    /// <summary>The day from which it has been so; null if that is not known.</summary>
    public DateOnly? Since { get; init; }

    public string Message => $"{Description} {Remedy}".TrimEnd();
}

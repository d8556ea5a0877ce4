namespace AoBci.Web.Setup;

/// <summary>What the study's rules say of a session that is being set up.</summary>
/// <param name="Refusal">Why it may not start; null if it may.</param>
internal sealed record AdmissionCheck(string? Refusal)
{
    /// <summary>What is recorded as a protocol deviation if it starts.</summary>
    public IReadOnlyList<string> Deviations { get; init; } = [];

    public bool NeedsReason { get; init; }

    /// <summary>A session of theirs that still counts as running, although its station does not say so.</summary>
    public Guid? UnreachableSessionId { get; init; }
}

namespace AoBci.Web.Clinical;

/// <summary>The participants whose sessions are on hold.</summary>
/// <param name="Events">Those that hold them. Empty for an account that may not see participants.</param>
internal sealed record Holds(int Participants, IReadOnlyList<AdverseEventSummary> Events);

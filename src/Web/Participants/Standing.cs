namespace AoBci.Web.Participants;

/// <summary>How far a participant is on the way to their sessions.</summary>
internal enum Standing
{
    NeedsConsent,
    NeedsScreening,
    NeedsAllocation,
    Active,
    Withdrawn,
}

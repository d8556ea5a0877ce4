namespace AoBci.Web.Participants;

/// <summary>Everything about a participant but who they are.</summary>
/// <param name="Version">A change must name it, so that nobody overwrites what they have not seen.</param>
/// <param name="Today">At their site.</param>
/// <param name="FormVersion">The consent form that their study now asks for.</param>
/// <param name="Override">Who allowed flicker in spite of the screening, and why.</param>
internal sealed record ParticipantFile(
    ParticipantRow Row, int Version, DateOnly Today, ParticipantDetails Details, Consent Consent, string? FormVersion, Screening Screening, string? Override, DateOnly? WithdrawnOn, string? WithdrawalReason);

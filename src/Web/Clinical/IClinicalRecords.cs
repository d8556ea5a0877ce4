namespace AoBci.Web.Clinical;

internal interface IClinicalRecords
{
    /// <summary>Clinicians' notes and supervisors' comments, the oldest first.</summary>
    Task<IReadOnlyList<NoteLine>> NotesAsync(Guid sessionId);

    /// <summary>It can never be changed.</summary>
    Task AddNoteAsync(Guid sessionId, string text);

    /// <param name="participantId">Null for everyone's that are not yet resolved.</param>
    Task<IReadOnlyList<AdverseEventSummary>> EventsAsync(Guid? participantId);

    /// <param name="sessionId">The one in which it happened, if any.</param>
    Task ReportEventAsync(Guid participantId, Guid? sessionId, EventReport report);

    Task<Holds> HoldsAsync();

    /// <summary>Lets the participant have sessions again after a serious event.</summary>
    /// <param name="seizure">Needed only if the event's report does not say.</param>
    Task ClearHoldAsync(Guid eventId, int version, YesNo? seizure, string reason);

    /// <summary>It does not lift a hold.</summary>
    Task ResolveEventAsync(Guid eventId, int version, DateOnly? on);

    Task<IReadOnlyList<Score>> ScoresAsync(Guid participantId);

    Task AddScoreAsync(Guid participantId, string scale, DateOnly? on, string entry);

    /// <param name="entry">Null to strike the score out.</param>
    Task CorrectScoreAsync(Guid scoreId, int version, string? entry, string reason);
}

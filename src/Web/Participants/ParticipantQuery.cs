namespace AoBci.Web.Participants;

internal sealed record ParticipantQuery
{
    /// <summary>Part of a code.</summary>
    public string Text { get; set; } = "";

    public Guid? StudyId { get; set; }

    /// <summary>Only those who lack consent, screening or allocation.</summary>
    public bool Unready { get; set; }

    /// <summary>Only those with a seizure history or photosensitivity, and no override.</summary>
    public bool BarredFromFlicker { get; set; }
}

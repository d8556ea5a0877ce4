namespace AoBci.Server.Data;

/// <summary>Who a participant is. Only the enrolment service reads this table.</summary>
internal sealed class StoredIdentity : Versioned
{
    public required Guid ParticipantId { get; init; }

    public Participant Participant { get; init; } = null!;

    [Unaudited(Named = true)]
    public string Name { get; set; } = "";

    [Unaudited(Named = true)]
    public DateOnly? BornOn { get; set; }

    [Unaudited(Named = true)]
    public string Contact { get; set; } = "";

    [Unaudited(Named = true)]
    public string RecordNumber { get; set; } = "";
}

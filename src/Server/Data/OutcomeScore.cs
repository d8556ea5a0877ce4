namespace AoBci.Server.Data;

internal sealed class OutcomeScore : Versioned
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    [Unaudited]
    public required Guid ParticipantId { get; init; }

    public Participant Participant { get; init; } = null!;

    /// <summary>The id of a <see cref="Web.Clinical.Scale"/>.</summary>
    public required string Scale { get; init; }

    public required DateOnly On { get; init; }

    public required string Entry { get; set; }
}

using AoBci.Web.Design;

namespace AoBci.Server.Data;

/// <summary>One participant's visit, as the plan stood when they were allocated.</summary>
internal sealed class Visit : Versioned
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    [Unaudited]
    public required Guid ParticipantId { get; init; }

    public Participant Participant { get; init; } = null!;

    public required string Name { get; init; }

    /// <summary>The arm that it belongs to.</summary>
    [Unaudited]
    public required string Arm { get; init; }

    [Unaudited]
    public required Guid? ProtocolId { get; init; }

    public ProtocolVersion? Protocol { get; init; }

    [Unaudited]
    public required double GapHours { get; init; }

    public required int WindowDays { get; set; }

    /// <summary>Its place in the plan, which moving it does not change.</summary>
    [Unaudited]
    public int Position { get; init; }

    public DateOnly DueOn { get; private set; }

    // Its days at the site as moments, so that one query serves every zone.
    [Unaudited]
    public DateTime OpensAt { get; private set; }

    [Unaudited]
    public DateTime ClosesAt { get; private set; }

    public DateTime? DoneAt { get; set; }

    public List<SessionRecord> Sessions { get; } = [];

    public Visit On(DateOnly day, string zone)
    {
        (DueOn, OpensAt, ClosesAt) = (day, SiteClock.StartOf(day, zone), SiteClock.StartOf(day.AddDays(WindowDays + 1), zone));
        return this;
    }
}

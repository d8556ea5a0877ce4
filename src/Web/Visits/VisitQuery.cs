namespace AoBci.Web.Visits;

internal sealed record VisitQuery
{
    public VisitState? State { get; set; }

    public Guid? StudyId { get; set; }

    public Guid? ParticipantId { get; init; }
}

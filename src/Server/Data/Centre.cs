namespace AoBci.Server.Data;

/// <summary>One study at one site: the unit by which access is granted.</summary>
internal sealed class Centre
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid StudyId { get; init; }

    public Study Study { get; init; } = null!;

    public required Guid SiteId { get; init; }

    public Site Site { get; init; } = null!;
}

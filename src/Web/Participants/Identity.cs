namespace AoBci.Web.Participants;

/// <summary>Who a participant is. It is stored apart, and every look at it is recorded.</summary>
internal sealed record Identity
{
    /// <summary>Of the details as they were read.</summary>
    public int Version { get; init; }

    public string Name { get; set; } = "";

    public DateOnly? BornOn { get; set; }

    public string Contact { get; set; } = "";

    public string RecordNumber { get; set; } = "";
}

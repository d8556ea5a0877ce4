using AoBci.Web.Participants;

namespace AoBci.Server.Import;

/// <summary>What one row of a spreadsheet says.</summary>
internal sealed class ImportedRow
{
    public ParticipantDetails Details { get; } = new();

    public Identity Identity { get; } = new();

    public Consent Consent { get; } = new();

    public Screening Screening { get; } = new();

    public DateOnly? AssessedOn { get; set; }

    /// <summary>By the scale's id.</summary>
    public Dictionary<string, string> Scores { get; } = [];
}

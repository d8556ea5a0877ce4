namespace AoBci.Web.Participants;

internal sealed record Consent
{
    /// <summary>Of the form that was signed.</summary>
    public string FormVersion { get; set; } = "";

    public DateOnly? On { get; set; }
}

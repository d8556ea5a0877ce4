namespace AoBci.Web.Clinical;

/// <summary>What a clinician says of an adverse event.</summary>
internal sealed class EventReport
{
    public string Description { get; set; } = "";

    public DateOnly? On { get; set; }

    public Severity? Severity { get; set; }

    public Relation? Relation { get; set; }

    /// <summary>Yes also for one that is only suspected.</summary>
    public YesNo? Seizure { get; set; }

    /// <summary>Whether it threatened life, led to hospital, or left lasting harm.</summary>
    public bool Serious { get; set; }
}

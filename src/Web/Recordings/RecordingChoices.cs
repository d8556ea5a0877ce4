namespace AoBci.Web.Recordings;

/// <summary>What a recording does not say of itself.</summary>
internal sealed class RecordingChoices
{
    /// <summary>One that follows markers.</summary>
    public Guid? ProtocolId { get; set; }

    /// <summary>By the clock of the participant's site.</summary>
    public DateTime? RecordedAt { get; set; }

    public string[] Labels { get; set; } = [];

    /// <summary>The unit that the values shown as microvolts are truly in; empty if they are right.</summary>
    public string Unit { get; set; } = "";

    public double MainsHz { get; set; } = 50;

    public string Reference { get; set; } = "";

    /// <summary>Needed if the recording departs from the study's rules, as by being older than the consent.</summary>
    public string DeviationReason { get; set; } = "";

    /// <summary>For each of the recording's markers, that of the target which it cues; empty for none.</summary>
    public Dictionary<string, string> Meanings { get; } = [];
}

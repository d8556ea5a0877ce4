using AoBci.Core.Protocols;

namespace AoBci.Web.Participants;

/// <summary>What is known of a participant under their code. Null is not recorded.</summary>
internal sealed record ParticipantDetails
{
    public string Code { get; set; } = "";

    /// <summary>The affected side, which stimuli show.</summary>
    public BodySide? Side { get; set; }

    public DateOnly? StrokeOn { get; set; }

    public StrokeType? StrokeType { get; set; }

    public Handedness? Handedness { get; set; }

    public Vision? Vision { get; set; }

    public Neglect? Neglect { get; set; }
}

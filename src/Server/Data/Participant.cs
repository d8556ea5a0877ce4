using AoBci.Core.Protocols;
using AoBci.Web.Clinical;
using AoBci.Web.Participants;

namespace AoBci.Server.Data;

internal sealed class Participant : Versioned
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public string Code { get; set; } = "";

    public BodySide Side { get; set; }

    public required bool Simulated { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;

    /// <summary>Null for someone in no study.</summary>
    public Guid? CentreId { get; set; }

    public Centre? Centre { get; set; }

    public DateOnly? StrokeOn { get; set; }

    public StrokeType? StrokeType { get; set; }

    public Handedness? Handedness { get; set; }

    public Vision? Vision { get; set; }

    public Neglect? Neglect { get; set; }

    public string? ConsentVersion { get; set; }

    public DateOnly? ConsentOn { get; set; }

    public YesNo? SeizureHistory { get; set; }

    public YesNo? Photosensitive { get; set; }

    public DateOnly? ScreenedOn { get; set; }

    /// <summary>Who allowed flicker in spite of the screening, and why.</summary>
    public string? FlickerOverride { get; set; }

    /// <summary>In a crossover, the arms in their order. The database refuses to change it once it is set.</summary>
    public string? Arm { get; set; }

    /// <summary>The one within which the arm was drawn.</summary>
    public string? Stratum { get; set; }

    public DateOnly? WithdrawnOn { get; set; }

    public string? WithdrawalReason { get; set; }

    public List<SessionRecord> Sessions { get; } = [];

    public List<AdverseEvent> AdverseEvents { get; } = [];
}

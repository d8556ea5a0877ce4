using AoBci.Web.Clinical;

namespace AoBci.Web.Participants;

internal sealed record Screening
{
    public YesNo? SeizureHistory { get; set; }

    public YesNo? Photosensitive { get; set; }

    public DateOnly? On { get; set; }

    public bool IsAtRisk => SeizureHistory == YesNo.Yes || Photosensitive == YesNo.Yes;
}

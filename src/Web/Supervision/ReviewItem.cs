using AoBci.Web.Sessions;

namespace AoBci.Web.Supervision;

/// <param name="Version">A verdict must name it, so that nobody signs what they have not seen.</param>
internal sealed record ReviewItem(SessionSummary Session, int Version, Concerns Concerns, bool IsAnalysed = true)
{
    /// <summary>Whether the viewer ran this session, in a study where they may then not sign it off.</summary>
    public bool NeedsOtherSigner { get; init; }
}

namespace AoBci.Web.Studies;

/// <summary>A study, with its counts over the sites that the viewer belongs to.</summary>
/// <param name="ProtocolTitles">Of the versions that its plan uses.</param>
internal sealed record StudySummary(
    Guid Id, int Version, string Title, bool Simulated, string ConsentVersion, StudyPlan Plan, IReadOnlyList<CentreSummary> Centres, IReadOnlyDictionary<Guid, string> ProtocolTitles,
    int Enrolled, int Allocated, int Withdrawn, int VisitsDone, int VisitsMissed, bool AllowsSelfSignOff)
{
    /// <summary>The share done of the visits that are done or missed.</summary>
    public double? Adherence => VisitsDone + VisitsMissed == 0 ? null : (double)VisitsDone / (VisitsDone + VisitsMissed);
}

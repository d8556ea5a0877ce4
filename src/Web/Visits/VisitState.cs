namespace AoBci.Web.Visits;

internal enum VisitState
{
    Due,
    Missed,
    Planned,
    Done,

    /// <summary>The participant has withdrawn.</summary>
    Cancelled,
}

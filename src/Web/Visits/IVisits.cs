using AoBci.Web.Design;

namespace AoBci.Web.Visits;

internal interface IVisits
{
    /// <summary>The earliest first; those done or missed, the latest first.</summary>
    Task<Slice<VisitSummary>> ListAsync(VisitQuery query, int skip, int take);

    Task MoveAsync(Guid id, int version, DateOnly? day, string reason);

    /// <summary>For a visit with no session, or one whose session was stopped early. A completed session does this by itself.</summary>
    /// <param name="day">When it was held; null for today. A session that ran a trial decides it instead.</param>
    Task MarkDoneAsync(Guid id, int version, DateOnly? day, string reason);
}

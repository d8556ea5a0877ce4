namespace AoBci.Web.Clinical;

/// <param name="Scale">Its id.</param>
/// <param name="Entry">A number, a category or "unable".</param>
internal sealed record Score(Guid Id, int Version, string Scale, DateOnly On, string Entry);

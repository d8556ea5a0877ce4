namespace AoBci.Web.Deviations;

internal interface IDeviations
{
    /// <summary>The oldest first.</summary>
    Task<IReadOnlyList<DeviationSummary>> ListAsync(Guid participantId);
}

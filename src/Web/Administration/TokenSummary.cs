namespace AoBci.Web.Administration;

/// <param name="Account">The one whose rights it has.</param>
internal sealed record TokenSummary(Guid Id, string Name, string Account, DateTime CreatedAt);

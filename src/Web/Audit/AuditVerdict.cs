namespace AoBci.Web.Audit;

/// <param name="LastHash">Noted elsewhere, it later shows whether the trail was cut short or rewritten whole.</param>
/// <param name="BrokenAt">The first entry that does not follow from those before it.</param>
internal sealed record AuditVerdict(long Entries, string LastHash, long? BrokenAt);

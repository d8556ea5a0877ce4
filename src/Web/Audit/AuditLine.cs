namespace AoBci.Web.Audit;

/// <param name="Subject">A participant's code, or the name of a study, account, station or protocol.</param>
/// <param name="Zone">That of the participant's site.</param>
internal sealed record AuditLine(long Number, DateTime At, string? Zone, string Who, string Action, string Subject, IReadOnlyList<AuditLine.Change> Changes, string Reason)
{
    internal sealed record Change(string Field, string? Old, string? New);
}

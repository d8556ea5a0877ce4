using AoBci.Web.Design;

namespace AoBci.Web.Audit;

internal interface IAuditTrail
{
    /// <summary>The newest first.</summary>
    Task<Slice<AuditLine>> SearchAsync(AuditQuery query, int skip, int take);

    /// <summary>As CSV, the oldest first.</summary>
    Task<byte[]> ExportAsync(AuditQuery query);

    Task<AuditVerdict> VerifyAsync();

    /// <summary>Call it before handing a file over.</summary>
    /// <param name="participantId">Null where the file covers many.</param>
    Task RecordExportAsync(Guid? participantId, string fileName);
}

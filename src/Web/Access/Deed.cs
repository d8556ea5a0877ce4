namespace AoBci.Web.Access;

/// <summary>Something that only some roles may do: see <see cref="Deeds"/>.</summary>
internal enum Deed
{
    SignIn,
    SeeRecords,
    SeeIdentities,
    ManageStudies,
    ManageParticipants,
    Screen,
    EditProtocols,
    RunSessions,
    RecordFindings,
    Reanalyse,
    Supervise,
    SeeAudit,
    Administer,
}

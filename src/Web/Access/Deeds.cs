using static AoBci.Web.Access.Roles;

namespace AoBci.Web.Access;

/// <summary>The one table of who may do what. Services enforce it, and pages only hide what would be refused.</summary>
internal static class Deeds
{
    public static Roles Doers(this Deed deed) => deed switch
    {
        Deed.SignIn => All,
        Deed.SeeRecords => Coordinator | Clinician | Supervisor,
        Deed.SeeIdentities or Deed.Screen or Deed.EditProtocols => Coordinator | Clinician,
        Deed.ManageStudies or Deed.ManageParticipants => Coordinator,
        Deed.RunSessions or Deed.RecordFindings => Clinician,
        Deed.Reanalyse => Clinician | Supervisor,
        Deed.Supervise => Supervisor,
        Deed.SeeAudit => Supervisor | Administrator,
        Deed.Administer => Administrator,
        _ => None,
    };

    public static IEnumerable<Roles> Each(this Roles roles) => new[] { Coordinator, Clinician, Supervisor, Administrator }.Where(role => roles.HasFlag(role));

    public static bool May(this Viewer? viewer, Deed deed) => (viewer?.Roles & deed.Doers()) is not (null or None);
}

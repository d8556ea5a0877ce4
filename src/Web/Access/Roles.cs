namespace AoBci.Web.Access;

/// <summary>One account can have several. The names are stored.</summary>
[Flags]
internal enum Roles
{
    None = 0,
    Coordinator = 1,
    Clinician = 2,
    Supervisor = 4,
    Administrator = 8,
    All = Coordinator | Clinician | Supervisor | Administrator,
}

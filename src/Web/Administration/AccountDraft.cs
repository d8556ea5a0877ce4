using AoBci.Web.Access;

namespace AoBci.Web.Administration;

/// <summary>An account as an administrator reads and changes it.</summary>
internal sealed record AccountDraft
{
    /// <summary>Null for a new one.</summary>
    public string? Id { get; init; }

    public int Version { get; init; }

    public string Name { get; set; } = "";

    public Roles Roles { get; set; }

    public bool Everywhere { get; set; }

    /// <summary>A null site is all the study's sites.</summary>
    public HashSet<(Guid StudyId, Guid? SiteId)> Memberships { get; init; } = [];

    public bool Disabled { get; set; }

    public bool LockedOut { get; init; }

    public bool HasPassword { get; init; }

    public bool HasAuthenticator { get; init; }

    /// <summary>Why its owner cannot sign in; null if they can.</summary>
    public string? Trouble => Disabled ? "Disabled" : LockedOut ? "Locked out" : HasPassword ? null : "No password yet";
}

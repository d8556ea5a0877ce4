using AoBci.Web.Access;
using Microsoft.AspNetCore.Identity;

namespace AoBci.Server.Data;

internal sealed class Account : IdentityUser
{
    public Roles Roles { get; set; }

    /// <summary>See <see cref="Viewer.Everywhere"/>.</summary>
    public bool Everywhere { get; set; }

    public bool Disabled { get; set; }

    public List<Membership> Memberships { get; } = [];

    /// <summary>Of what an administrator edits. Identity's own stamp also changes at each wrong password.</summary>
    [Unaudited]
    public int Version { get; set; }

    /// <summary>Every sign-in carries it, so raising it ends them all.</summary>
    [Unaudited]
    public int Epoch { get; set; }

    [Unaudited]
    public string? ResetCodeHash { get; set; }

    [Unaudited]
    public DateTime? ResetExpiresAt { get; set; }
}

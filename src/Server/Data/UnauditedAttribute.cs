namespace AoBci.Server.Data;

/// <summary>
/// Keeps a property's value out of the audit trail, which many can read and nobody can erase.
/// On a class, it marks rows that are worked out from a session's file, and that nobody enters.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Class)]
internal sealed class UnauditedAttribute : Attribute
{
    /// <summary>Whether the trail still says that it changed.</summary>
    public bool Named { get; init; }
}

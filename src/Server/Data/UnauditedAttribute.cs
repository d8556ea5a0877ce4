namespace AoBci.Server.Data;

/// <summary>Keeps a property's value out of the audit trail, which many can read and nobody can erase.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class UnauditedAttribute : Attribute
{
    /// <summary>Whether the trail still says that it changed.</summary>
    public bool Named { get; init; }
}

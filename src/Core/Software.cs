using System.Reflection;

namespace AoBci.Core;

public static class Software
{
    /// <summary>The release and, after a plus sign, the commit that it was built from.</summary>
    public static string Version { get; } = typeof(Software).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "unknown";
}

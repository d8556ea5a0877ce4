using System.Runtime.InteropServices;
using AoBci.Core;

namespace AoBci.Agent.Sources.Lsl;

/// <summary>Finds liblsl, which users install themselves. Nothing loads it until LSL is asked for.</summary>
internal static class LslLibrary
{
    public const string Name = "lsl";
    private const string Setting = "AOBCI_LIBLSL";
    private const string Remedy = $"Install it from github.com/sccn/liblsl/releases, or set {Setting} to the path of its library file, then start the agent again.";

    private static readonly string[] UsualPlaces =
        ["lsl", "liblsl.so.2", "liblsl64", "/usr/local/lib/liblsl.so", "/opt/homebrew/lib/liblsl.dylib", @"C:\Program Files\liblsl\bin\lsl.dll"];

    private static readonly Lazy<bool> Loaded = new(() =>
    {
        var handle = Find(Environment.GetEnvironmentVariable(Setting));
        NativeLibrary.SetDllImportResolver(typeof(LslLibrary).Assembly, (name, _, _) => name == Name ? handle : 0);
        return true;
    });

    /// <exception cref="InputException">It is not installed.</exception>
    public static void Load() => _ = Loaded.Value;

    private static nint Find(string? configured)
    {
        var isConfigured = !string.IsNullOrWhiteSpace(configured);
        foreach (var place in isConfigured ? [configured!] : UsualPlaces)
        {
            if (NativeLibrary.TryLoad(place, typeof(LslLibrary).Assembly, null, out var handle) && NativeLibrary.TryGetExport(handle, "lsl_local_clock", out _))
            {
                return handle;
            }
        }

        throw new InputException(isConfigured
            ? $"{Setting} names {configured}, which is not a liblsl that this computer can load. {Remedy}"
            : $"liblsl, the library through which amplifiers stream, is not installed. {Remedy}");
    }
}

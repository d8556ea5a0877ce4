namespace AoBci.Testing;

/// <summary>The real liblsl that tests/install unpacks, kept on loopback.</summary>
internal static class TestLsl
{
    public const string Missing = "The test liblsl is not in tests/.tools: run tests/run.";

    public static string Library { get; } = Checkout.PathOf("tests/.tools/liblsl64.so");

    /// <summary>Any process that loads the library must work in this folder, for its lsl_api.cfg stops the broadcasts.</summary>
    public static string ConfinedFolder { get; } = Checkout.PathOf("tests");

    public static bool IsInstalled => File.Exists(Library);

    /// <summary>Call before anything in this process touches LSL.</summary>
    public static void Confine()
    {
        Environment.CurrentDirectory = ConfinedFolder;
        Environment.SetEnvironmentVariable("AOBCI_LIBLSL", Library);
    }
}

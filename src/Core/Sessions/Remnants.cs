namespace AoBci.Core.Sessions;

/// <summary>
/// The kinds of bytes that a station recorded and that are not whole chunks of its session's file.
/// Each is also the extension of the file that keeps them.
/// </summary>
internal static class Remnants
{
    /// <summary>The unfinished last chunks that kills and power cuts left, one after another.</summary>
    public const string Torn = "torn";

    /// <summary>Everything from the first damaged chunk of the station's file to its end.</summary>
    public const string Damaged = "damaged";

    public static string PathOf(string sessionFile, string kind) => Path.ChangeExtension(sessionFile, kind);
}

using AoBci.Core;

namespace AoBci.Server.Data;

internal static class UserText
{
    /// <summary>A name as it is stored: trimmed, on one line, and not empty.</summary>
    public static string Name(string text, string what, int longest)
    {
        var name = text.Trim();
        return name.Length > 0 && name.Length <= longest && !name.Any(char.IsControl) ? name : throw new InputException($"Give {what} of 1 to {longest} characters, on one line.");
    }
}

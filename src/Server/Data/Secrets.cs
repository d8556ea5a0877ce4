using System.Security.Cryptography;
using System.Text;

namespace AoBci.Server.Data;

internal static class Secrets
{
    // Without the letters and digits that are mistaken for each other.
    private const string Legible = "ABCDEFGHJKMNPQRSTUVWXYZ23456789";

    /// <summary>Groups of four characters, for a person to type.</summary>
    public static string Code(int groups) => string.Join('-', Enumerable.Range(0, groups).Select(_ => RandomNumberGenerator.GetString(Legible, 4)));

    public static string Token() => RandomNumberGenerator.GetHexString(64, lowercase: true);

    /// <summary>Case, spaces and hyphens do not count.</summary>
    public static string Hash(string secret) => HashOfText(string.Concat(secret.Where(char.IsLetterOrDigit)).ToUpperInvariant());

    public static string HashOfText(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}

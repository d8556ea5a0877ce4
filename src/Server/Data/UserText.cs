using AoBci.Core;

namespace AoBci.Server.Data;

internal static class UserText
{
    private const int LongestProse = 4000;

    /// <summary>A name as it is stored: trimmed, on one line, and not empty.</summary>
    public static string Name(string text, string what, int longest)
    {
        var name = text.Trim();
        return name.Length > 0 && name.Length <= longest && !name.Any(char.IsControl) ? name : throw new InputException($"Give {what} of 1 to {longest} characters, on one line.");
    }

    /// <summary>Any number of lines.</summary>
    public static string Prose(string text, string what, bool required = true) => text.Trim() switch
    {
        "" when required => throw new InputException($"Give {what}."),
        { Length: > LongestProse } => throw new InputException($"Give {what} of at most {LongestProse} characters."),
        var prose => prose,
    };

    public static string Reason(string text, bool required = true) => Prose(text, "a reason", required);

    /// <summary>A day that has come, and on which someone now living was alive.</summary>
    public static DateOnly PastDay(DateOnly? day, DateOnly today, string what) => day switch
    {
        null => throw new InputException($"Give the date of {what}."),
        { Year: < 1900 } => throw new InputException($"The date of {what} is before 1900. Check its year."),
        _ when day > today => throw new InputException($"The date of {what} is in the future. Check it."),
        { } past => past,
    };
}

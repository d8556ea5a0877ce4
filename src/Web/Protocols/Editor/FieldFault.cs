using System.Text.RegularExpressions;

namespace AoBci.Web.Protocols.Editor;

/// <summary>A broken rule, taken apart into its field and what it asks.</summary>
/// <param name="Field">Empty where the message names none.</param>
internal sealed partial record FieldFault(string Field, string Rule)
{
    public static FieldFault From(string message) =>
        message.Split(' ', 2) is [var field, var rule] && FieldWords.Knows(field) ? new(FieldWords.Plain(field), InWords(rule)) : new("", message);

    /// <summary>As it stands under its field.</summary>
    public string Sentence => Field.Length == 0 ? Rule : $"This {Rule}";

    /// <summary>As it stands alone.</summary>
    public override string ToString() => Field.Length == 0 ? Rule : $"{FieldWords.Place(Field)} {Rule}";

    /// <summary>Rules speak of other fields as the file spells them.</summary>
    private static string InWords(string rule) => JsonName().Replace(rule, name => FieldWords.LabelOfName(name.Value) is { } label ? $"“{label}”" : name.Value);

    [GeneratedRegex(@"\b[a-z]+[A-Z][A-Za-z]+\b")]
    private static partial Regex JsonName();
}

using System.Diagnostics.CodeAnalysis;

namespace AoBci.Core.Protocols;

internal static class Rule
{
    /// <summary>Every broken rule's message begins with its field, which is how the editor points at it.</summary>
    public static void Require([DoesNotReturnIf(false)] bool holds, string field, string rule)
    {
        if (!holds)
        {
            throw new InputException($"{field} {rule}.");
        }
    }
}

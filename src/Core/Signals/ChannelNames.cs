namespace AoBci.Core.Signals;

/// <summary>Channel names match regardless of case, padding dots and an <c>EEG </c> prefix.</summary>
public static class ChannelNames
{
    public static bool Match(string first, string second) => Bare(first).Equals(Bare(second), StringComparison.OrdinalIgnoreCase);

    /// <summary>The position of the one label that matches <paramref name="name"/>.</summary>
    /// <exception cref="InputException">No label matches, or several do: a channel is never guessed.</exception>
    public static int IndexOf(string name, IReadOnlyList<string> labels)
    {
        var matches = Enumerable.Range(0, labels.Count).Where(index => Match(labels[index], name)).ToList();
        return matches.Count switch
        {
            1 => matches[0],
            0 => throw new InputException($"There is no channel {name}. Choose among: {string.Join(", ", labels)}."),
            _ => throw new InputException($"{matches.Count} channels are called {name}. Give each its own label."),
        };
    }

    internal static string Bare(string label)
    {
        var trimmed = label.Trim();
        return (trimmed.StartsWith("EEG ", StringComparison.OrdinalIgnoreCase) ? trimmed[4..] : trimmed).Trim(' ', '.');
    }
}

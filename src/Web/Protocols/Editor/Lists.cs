namespace AoBci.Web.Protocols.Editor;

/// <summary>Changed copies of a protocol's lists.</summary>
internal static class Lists
{
    public static IReadOnlyList<T> With<T>(this IReadOnlyList<T> list, int index, T item) => [.. list.Select((old, position) => position == index ? item : old)];

    public static IReadOnlyList<T> Without<T>(this IReadOnlyList<T> list, int index) => [.. list.Where((_, position) => position != index)];

    public static IReadOnlyList<T> Swapped<T>(this IReadOnlyList<T> list, int one, int other) => list.With(one, list[other]).With(other, list[one]);

    /// <summary>The name itself if it is free, or else with the first number that makes it so.</summary>
    public static string Unique(string name, IEnumerable<string> taken, string joint = "-") =>
        Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{name}{joint}{number}").Prepend(name).First(candidate => !taken.Contains(candidate, StringComparer.OrdinalIgnoreCase));

    public static IReadOnlyList<string> Names(string? text) => (text ?? "").Split([' ', ',', ';', '\t'], StringSplitOptions.RemoveEmptyEntries);
}

namespace AoBci.Web.Design;

/// <summary>Part of a long list.</summary>
/// <param name="Total">The length of the whole.</param>
internal sealed record Slice<T>(IReadOnlyList<T> Items, int Total);

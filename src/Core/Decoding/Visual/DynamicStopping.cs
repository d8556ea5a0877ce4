namespace AoBci.Core.Decoding.Visual;

internal static class DynamicStopping
{
    private const double LookSeconds = 0.1;

    /// <summary>The shorter windows on which a decoder is asked whether it is sure yet, in order.</summary>
    public static IEnumerable<VisualSetup> Looks(this VisualSetup setup) => Enumerable.Range(1, int.MaxValue - 1)
        .TakeWhile(look => (look + 0.5) * LookSeconds < setup.WindowSeconds)
        .Select(look => setup with { WindowSeconds = look * LookSeconds });
}

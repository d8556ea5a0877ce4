namespace AoBci.Core.Protocols;

/// <summary>Every word of the game.</summary>
public sealed record GameWording
{
    public string Watching { get; init; } = "Watching";

    public string Score { get; init; } = "Score";

    public string Seconds { get; init; } = "Seconds watched";

    public string Gold { get; init; } = "Gold";

    public string Best { get; init; } = "Your best";

    public string NewBest { get; init; } = "A new personal best!";
}

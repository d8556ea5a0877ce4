namespace AoBci.Core.Protocols;

/// <summary>What the patient reads in every block.</summary>
public sealed record Wording
{
    public const string UsualResting = "Relax, and look at the cross.";

    public string Ready { get; init; } = "Find the green letter, then watch the hand in its place.";

    public string Reward { get; init; } = "Well done";

    public string Miss { get; init; } = "Keep going";

    public string Break { get; init; } = "Take a short rest.";

    /// <summary>Before resting EEG; null for <see cref="UsualResting"/>.</summary>
    public string? Resting { get; init; }

    public string Paused { get; init; } = "We are pausing for a moment.";

    public string Finished { get; init; } = "That is all for today. Thank you.";
}

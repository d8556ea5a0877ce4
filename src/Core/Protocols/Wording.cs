namespace AoBci.Core.Protocols;

/// <summary>Every word that the patient reads.</summary>
public sealed record Wording
{
    public string Ready { get; init; } = "Find the green letter, then watch the hand in its place.";

    public string Reward { get; init; } = "Well done";

    public string Miss { get; init; } = "Keep going";

    public string Break { get; init; } = "Take a short rest.";

    public string Paused { get; init; } = "We are pausing for a moment.";

    public string Finished { get; init; } = "That is all for today. Thank you.";
}

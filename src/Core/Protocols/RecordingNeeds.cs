namespace AoBci.Core.Protocols;

/// <summary>What the paradigm's analysis needs besides the decoded channels. Set-up warns of what is missing.</summary>
public sealed record RecordingNeeds
{
    public IReadOnlyList<string> Channels { get; init; } = [];

    public bool Eog { get; init; }

    public bool Emg { get; init; }
}

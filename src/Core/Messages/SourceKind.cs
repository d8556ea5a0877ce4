namespace AoBci.Core.Messages;

/// <summary>Where a signal comes from. Only a live one is a measurement of the participant.</summary>
public enum SourceKind
{
    Live,
    Replay,
    Simulated,
}

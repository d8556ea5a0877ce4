namespace AoBci.Core.Messages;

/// <summary>What an agent tells the server about itself whenever that changes.</summary>
/// <param name="Display">The patient's screen, in words.</param>
/// <param name="Problems">What keeps the station from doing all that it could, such as a missing liblsl.</param>
/// <param name="SessionId">The session that it is running, if any.</param>
/// <param name="Unsent">The sessions whose files the server does not yet hold whole.</param>
public sealed record StationReport(
    string Version,
    string Display,
    IReadOnlyList<StreamOffer> Streams,
    IReadOnlyList<string> Problems,
    Guid? SessionId,
    IReadOnlyList<Guid> Unsent)
{
    /// <summary>False from an agent that does not know <see cref="StationHubNames.Continue"/>.</summary>
    public bool CanContinue { get; init; }

    /// <summary>False from an agent that does not know <see cref="StationHubNames.Hold"/>.</summary>
    public bool CanHold { get; init; }

    /// <summary>The LSL streams that its session is recording. Null from an agent that does not say.</summary>
    public IReadOnlyList<string>? RecordedStreamIds { get; init; }
}

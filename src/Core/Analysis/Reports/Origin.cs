using System.Text.Json.Serialization;
using AoBci.Core.Messages;

namespace AoBci.Core.Analysis.Reports;

/// <summary>What was analysed. Only a session has the optional parts.</summary>
/// <param name="Title">The protocol's title, or the file's name.</param>
internal sealed record Origin(string Title, double DurationSeconds)
{
    /// <summary>What kind of report it is, where it covers many sessions rather than one recording.</summary>
    public string? Kind { get; init; }

    public Guid? SessionId { get; init; }

    public string? ProtocolId { get; init; }

    public DateTimeOffset? StartedAt { get; init; }

    public SourceKind? Source { get; init; }

    /// <summary>Null also for a session whose file was cut short.</summary>
    public SessionOutcome? Outcome { get; init; }

    /// <summary>The word that every output must bear if this is no measurement of a participant.</summary>
    [JsonIgnore]
    public string? Stamp => Source is SourceKind.Simulated or SourceKind.Replay ? $"{Source}" : null;
}

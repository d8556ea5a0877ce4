using AoBci.Core.Messages;

namespace AoBci.Web.Sessions;

/// <summary>A session as lists show it. Its counts are filled in when it ends.</summary>
public sealed record SessionSummary
{
    public required Guid Id { get; init; }

    public required Guid ParticipantId { get; init; }

    public required string ParticipantCode { get; init; }

    public required Guid StationId { get; init; }

    public required string StationName { get; init; }

    public required string ProtocolTitle { get; init; }

    public required int ProtocolVersion { get; init; }

    public required SourceKind Source { get; init; }

    public required SessionStatus Status { get; init; }

    public required DateTime StartedAt { get; init; }

    public double DurationSeconds { get; init; }

    /// <summary>The trials that were shown, decoded or not.</summary>
    public int TrialsRun { get; init; }

    /// <summary>The decisions that <see cref="Accuracy"/> is taken over.</summary>
    public int Trials { get; init; }

    public int Correct { get; init; }

    /// <summary>Null unless the game was played.</summary>
    public int? Gold { get; init; }

    /// <summary>Set once the server's file is proven equal to the station's.</summary>
    public string? Sha256 { get; init; }

    /// <summary>With <see cref="TimeZone"/>, null for a participant in no study.</summary>
    public string? Site { get; init; }

    public string? TimeZone { get; init; }

    /// <summary>The name of the visit in which it was held.</summary>
    public string? Visit { get; init; }

    public ReviewState Review { get; init; }

    public double? Accuracy => Trials == 0 ? null : (double)Correct / Trials;

    public bool Simulated => Source == SourceKind.Simulated;
}

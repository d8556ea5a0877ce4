using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Web.Sessions;
using AoBci.Web.Supervision;

namespace AoBci.Server.Data;

/// <summary>Ties a session's file to a participant, and holds the few results that lists show.</summary>
internal sealed class SessionRecord : Versioned
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    [Unaudited]
    public required Guid ParticipantId { get; init; }

    public Participant Participant { get; init; } = null!;

    public required Guid StationId { get; init; }

    public Station Station { get; init; } = null!;

    public required Guid ProtocolId { get; init; }

    public ProtocolVersion Protocol { get; init; } = null!;

    public required SourceKind Source { get; init; }

    /// <summary>See <see cref="Core.Sessions.DecoderKey"/>.</summary>
    [Unaudited]
    public required string DecoderKey { get; init; }

    [Unaudited]
    public DateTime StartedAt { get; init; } = DateTime.UtcNow;

    public SessionStatus Status { get; private set; } = SessionStatus.Running;

    [Unaudited]
    public double DurationSeconds { get; private set; }

    [Unaudited]
    public int TrialsRun { get; private set; }

    /// <summary>The number of decisions.</summary>
    [Unaudited]
    public int Trials { get; private set; }

    [Unaudited]
    public int Correct { get; private set; }

    public int? Gold { get; private set; }

    public string? Sha256 { get; private set; }

    /// <summary>Null for one outside a study's plan.</summary>
    public Guid? VisitId { get; init; }

    public Visit? Visit { get; init; }

    public ReviewState Review { get; set; }

    [Unaudited]
    public Concerns Concerns { get; set; }

    /// <summary>Takes its results from what the file holds.</summary>
    /// <param name="sha256">Null if the station has not confirmed the file, which may then still grow.</param>
    public void Conclude(SessionProgress progress, string? sha256)
    {
        Status = progress.Ending?.Outcome switch
        {
            SessionOutcome.Completed => SessionStatus.Completed,
            SessionOutcome.Stopped => SessionStatus.Stopped,
            SessionOutcome.Failed => SessionStatus.Failed,
            _ => SessionStatus.Interrupted,
        };
        (DurationSeconds, Trials, Correct, Sha256) = (progress.ElapsedSeconds, progress.Trials.Count, progress.Trials.Count(trial => trial.IsCorrect), sha256);
        (TrialsRun, Gold) = (progress.TrialsRun, progress.Gold);
    }

    public void Continue()
    {
        (Status, Sha256) = (SessionStatus.Running, null);
        Touch();
    }

    /// <summary>A station that was given up on is running it after all.</summary>
    public void Reopen() => Status = Sha256 is null ? SessionStatus.Running : Status;
}

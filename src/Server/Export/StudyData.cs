using AoBci.Server.Data;

namespace AoBci.Server.Export;

/// <summary>What one account may see of a study.</summary>
/// <param name="Sessions">Those that have ended, without replays, the oldest first.</param>
internal sealed record StudyData(Study Study, IReadOnlyList<Participant> Participants, ILookup<Guid, SessionRecord> Sessions, ILookup<Guid, OutcomeScore> Scores);

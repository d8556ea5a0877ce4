using AoBci.Core.Analysis.Reports;

namespace AoBci.Server.Analyses;

/// <summary>One session's latest analysis, as the API gives it.</summary>
internal sealed record SessionResult(Guid SessionId, Guid ParticipantId, string ParticipantCode, string Protocol, DateTime StartedAt, int Analysis, string? SoftwareVersion, IReadOnlyList<Measure> Measures);

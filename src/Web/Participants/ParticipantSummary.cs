using AoBci.Core.Protocols;

namespace AoBci.Web.Participants;

/// <param name="Side">The hand that the stimuli show.</param>
public sealed record ParticipantSummary(Guid Id, string Code, BodySide Side, bool Simulated, int Sessions, DateTime? LastSessionAt);

using AoBci.Core.Protocols;

namespace AoBci.Web.Participants;

/// <summary>A participant as lists and the API show them. It has every field of <see cref="ParticipantSummary"/>.</summary>
/// <param name="Arm">In a crossover, the arms in their order.</param>
/// <param name="OnHold">Whether a serious adverse event stops their sessions, whatever their standing.</param>
internal sealed record ParticipantRow(
    Guid Id, string Code, BodySide Side, bool Simulated, int Sessions, DateTime? LastSessionAt,
    Guid? StudyId, string? Study, string? Site, string? TimeZone, string? Arm, Neglect? Neglect,
    Standing Standing, bool OnHold)
{
    public ParticipantSummary ToSummary() => new(Id, Code, Side, Simulated, Sessions, LastSessionAt);
}

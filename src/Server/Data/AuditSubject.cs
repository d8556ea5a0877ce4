namespace AoBci.Server.Data;

/// <summary>What an audit entry is about, which also settles who may read it.</summary>
internal sealed record AuditSubject(string Name, Guid? ParticipantId = null, Guid? StudyId = null)
{
    public static AuditSubject Of(Participant participant) => new(participant.Code, participant.Id);
}

using AoBci.Web.Design;

namespace AoBci.Web.Participants;

/// <summary>A participant's way from enrolment to withdrawal. A change to what was already recorded needs a reason.</summary>
internal interface IEnrolment
{
    /// <summary>In the order of their codes.</summary>
    Task<Slice<ParticipantRow>> SearchAsync(ParticipantQuery query, int skip, int take);

    Task<ParticipantFile> ReadAsync(Guid id);

    /// <param name="centreId">Null for no study.</param>
    /// <param name="simulated">In a study, the study decides.</param>
    Task<Guid> EnrolAsync(Guid? centreId, ParticipantDetails details, bool simulated = false);

    /// <summary>For a participant who is in no study yet.</summary>
    Task JoinAsync(Guid id, int version, Guid centreId);

    Task CorrectAsync(Guid id, int version, ParticipantDetails details, string reason);

    Task<Identity> IdentityAsync(Guid id);

    Task SaveIdentityAsync(Guid id, Identity identity, string reason);

    Task RecordConsentAsync(Guid id, int version, Consent consent, string reason);

    /// <summary>A changed answer ends any override.</summary>
    Task RecordScreeningAsync(Guid id, int version, Screening screening, string reason);

    Task AllowFlickerAsync(Guid id, int version, string reason);

    /// <summary>Draws their arm and lays out their visits, once and for all.</summary>
    Task AllocateAsync(Guid id, DateOnly? firstDay);

    /// <summary>Their data is kept.</summary>
    Task WithdrawAsync(Guid id, int version, DateOnly? on, string reason);
}

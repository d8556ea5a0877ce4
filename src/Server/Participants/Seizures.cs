using AoBci.Server.Data;
using AoBci.Web.Clinical;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Participants;

/// <summary>What a reported seizure means for a participant's screening.</summary>
internal static class Seizures
{
    public static IQueryable<AdverseEvent> SeizuresOf(this IQueryable<AdverseEvent> events, Guid participantId) =>
        events.Where(row => row.ParticipantId == participantId && row.Seizure == YesNo.Yes);

    public static Task<DateOnly?> LatestSeizureAsync(this Database database, Guid participantId) =>
        database.AdverseEvents.SeizuresOf(participantId).MaxAsync(row => (DateOnly?)row.On);

    /// <summary>The screening, and any override of it, were decided without knowing of this seizure.</summary>
    public static void VoidScreening(this Participant participant)
    {
        participant.SeizureHistory = YesNo.Yes;
        participant.ScreenedOn = null;
        participant.FlickerOverride = null;
        participant.Touch();
    }
}

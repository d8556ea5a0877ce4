using AoBci.Core.Protocols;
using AoBci.Server.Data;
using AoBci.Web.Participants;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Participants;

internal sealed class ParticipantService(IDbContextFactory<Database> databases) : IParticipants
{
    public async Task<IReadOnlyList<ParticipantSummary>> ListAsync()
    {
        await using var database = await databases.CreateDbContextAsync();
        return await database.Participants.OrderBy(participant => participant.Code).Select(participant => new ParticipantSummary(
            participant.Id, participant.Code, participant.Side, participant.Simulated,
            participant.Sessions.Count, participant.Sessions.Max(session => (DateTime?)session.StartedAt))).ToListAsync();
    }

    public async Task<Guid> AddAsync(string code, BodySide side, bool simulated)
    {
        await using var database = await databases.CreateDbContextAsync();
        var participant = database.Add(new Participant { Code = UserText.Name(code, "a study code", longest: 40), Side = side, Simulated = simulated }).Entity;
        await database.SaveUnlessTakenAsync($"There is already a participant {participant.Code}. Give each person a code of their own.");
        return participant.Id;
    }
}

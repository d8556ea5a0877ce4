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
        var summaries =
            from participant in database.Participants
            let sessions = database.Sessions.Where(session => session.ParticipantId == participant.Id)
            orderby participant.Code
            select new ParticipantSummary(
                participant.Id, participant.Code, participant.Side, participant.Simulated, sessions.Count(), sessions.Max(session => (DateTime?)session.StartedAt));
        return await summaries.ToListAsync();
    }

    public async Task<Guid> AddAsync(string code, BodySide side, bool simulated)
    {
        await using var database = await databases.CreateDbContextAsync();
        var participant = database.Add(new Participant { Code = UserText.Name(code, "a study code", longest: 40), Side = side, Simulated = simulated }).Entity;
        await database.SaveUnlessTakenAsync($"There is already a participant {participant.Code}. Give each person a code of their own.");
        return participant.Id;
    }
}

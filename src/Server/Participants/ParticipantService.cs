using AoBci.Core.Protocols;
using AoBci.Server.Access;
using AoBci.Web.Access;
using AoBci.Web.Participants;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Participants;

internal sealed class ParticipantService(Guard guard, IEnrolment enrolment) : IParticipants
{
    public async Task<IReadOnlyList<ParticipantSummary>> ListAsync()
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        return (await work.Participants.OrderBy(row => row.Code).Ranked().Rows().ToListAsync()).ConvertAll(row => row.ToSummary());
    }

    public Task<Guid> AddAsync(string code, BodySide side, bool simulated) => enrolment.EnrolAsync(centreId: null, new() { Code = code, Side = side }, simulated);
}

using AoBci.Server.Access;
using AoBci.Web.Access;
using AoBci.Web.Deviations;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Admissions;

internal sealed class DeviationService(Guard guard) : IDeviations
{
    public async Task<IReadOnlyList<DeviationSummary>> ListAsync(Guid participantId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        await work.ParticipantAsync(participantId);
        return await work.Database.Deviations
            .Where(row => row.ParticipantId == participantId)
            .OrderBy(row => row.At)
            .ThenBy(row => row.Rule)
            .Select(row => new DeviationSummary(
                row.At,
                row.Rule,
                row.Description,
                row.Reason,
                row.Author,
                row.VisitId,
                row.SessionId))
            .ToListAsync();
    }
}

using AoBci.Server.Access;
using AoBci.Web.Access;
using AoBci.Web.Sessions;

namespace AoBci.Server.Sessions;

internal sealed class SessionHoldService(Guard guard, HoldMonitor holds) : ISessionHolds
{
    public async Task<string?> ReasonAsync(Guid sessionId)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        await work.SessionAsync(sessionId);
        return await holds.ReasonAsync(work.Database, sessionId);
    }
}

using AoBci.Core.Protocols;
using AoBci.Server.Access;
using AoBci.Web.Access;
using AoBci.Web.Protocols;

namespace AoBci.Server.Protocols;

/// <summary>Protocols as an account may use them. They serve the whole server, and each version is its own record of what changed.</summary>
internal sealed class GuardedProtocols(Guard guard, ProtocolService protocols) : IProtocols
{
    public async Task<IReadOnlyList<ProtocolSummary>> ListAsync()
    {
        await guard.RequireAsync(Deed.SeeRecords);
        return await protocols.ListAsync();
    }

    public async Task<Guid> SaveAsync(Protocol protocol)
    {
        await using var work = await guard.ReadAsync(Deed.EditProtocols);
        return await protocols.SaveAsync(protocol, work.Who);
    }
}

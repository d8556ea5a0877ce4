using AoBci.Server.Data;
using AoBci.Web;
using AoBci.Web.Access;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Access;

/// <summary>The one way from a service to the database on someone's behalf.</summary>
internal sealed class Guard(Caller caller, IDbContextFactory<Database> databases, TimeProvider time) : IAccess
{
    public async Task<Viewer?> ViewerAsync()
    {
        await using var database = await databases.CreateDbContextAsync();
        return (await Rights.OfAsync(database, caller.Principal))?.Viewer;
    }

    /// <exception cref="DeniedException">No role of theirs may do this.</exception>
    public async Task<Work> ReadAsync(Deed deed)
    {
        var database = await databases.CreateDbContextAsync();
        var rights = await Rights.OfAsync(database, caller.Principal);
        if (rights?.Viewer.May(deed) == true)
        {
            return new Work(database, rights, time.GetUtcNow().UtcDateTime);
        }

        await database.DisposeAsync();
        throw new DeniedException(rights is null
            ? "Your sign-in has ended. Sign in again."
            : $"This is for the role of {string.Join(" or ", deed.Doers().Each()).ToLowerInvariant()}. Ask an administrator if you need it.");
    }

    /// <summary>As <see cref="ReadAsync"/>, and shuts out every other writer until it is committed, so that what was checked still holds.</summary>
    public async Task<Work> WriteAsync(Deed deed)
    {
        var work = await ReadAsync(deed);
        try
        {
            await work.Database.Database.BeginTransactionAsync();
            return work;
        }
        catch
        {
            await work.DisposeAsync();
            throw;
        }
    }

    public async Task RequireAsync(Deed deed) => await (await ReadAsync(deed)).DisposeAsync();
}

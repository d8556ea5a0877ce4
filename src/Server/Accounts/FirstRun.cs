using System.Net;
using AoBci.Core;
using AoBci.Server.Data;
using AoBci.Web.Access;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Accounts;

/// <summary>Makes the first account. There is no default password, and a stranger on the network cannot get there first.</summary>
internal sealed class FirstRun(IDbContextFactory<Database> databases, TimeProvider time)
{
    /// <summary>Printed where the server runs, for setting up from another computer.</summary>
    public string Key { get; } = Secrets.Code(groups: 4);

    public async Task<bool> IsPendingAsync()
    {
        await using var database = await databases.CreateDbContextAsync();
        return !await database.Users.AnyAsync();
    }

    public bool Admits(HttpContext visit, string? key)
    {
        // Behind a proxy every visitor seems to be on this computer, but does not call it localhost.
        var isLocal = visit.Connection.RemoteIpAddress is { } address && IPAddress.IsLoopback(address)
            && visit.Request.Host.Host is "localhost" or "127.0.0.1" or "[::1]"
            && !visit.Request.Headers.ContainsKey("X-Forwarded-For") && !visit.Request.Headers.ContainsKey("Forwarded");
        return isLocal || (key is not null && Secrets.Hash(key) == Secrets.Hash(Key));
    }

    /// <exception cref="InputException">There is an account already, or the name or password will not do.</exception>
    public async Task CreateAdministratorAsync(string name, string password)
    {
        await using var database = await databases.CreateDbContextAsync();

        // SQLite lets one transaction write at a time, so two visitors cannot both be first.
        await using var transaction = await database.Database.BeginTransactionAsync();
        if (await database.Users.AnyAsync())
        {
            throw new InputException("This server has an administrator already. Sign in instead.");
        }

        // With every role, so that a lab of one person needs no other account.
        var account = database.Add(Passwords.NewAccount(name)).Entity;
        (account.Roles, account.Everywhere) = (Roles.All, true);
        account.SetPassword(password);
        await database.SaveAuditedAsync(time.GetUtcNow().UtcDateTime, account.UserName!, "Made the first account", new(account.UserName!));
        await transaction.CommitAsync();
    }
}

using AoBci.Server.Access;
using AoBci.Server.Accounts;
using AoBci.Server.Data;
using AoBci.Web.Access;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Demo;

/// <summary>One account with every role, and one for each role alone.</summary>
internal sealed class DemoAccount(IDbContextFactory<Database> databases, IServiceScopeFactory scopes)
{
    public const string UserName = "demo";

    public static IEnumerable<string> RoleNames => Roles.All.Each().Select(NameOf);

    /// <summary>New at every start, and stored only as a hash.</summary>
    public string Password { get; } = Secrets.Code(groups: 3).ToLowerInvariant();

    public async Task ResetAsync()
    {
        await using var database = await databases.CreateDbContextAsync();
        foreach (var roles in Roles.All.Each().Prepend(Roles.All))
        {
            var name = Passwords.Normalised(NameOf(roles));
            var account = await database.Users.SingleOrDefaultAsync(row => row.NormalizedUserName == name) ?? database.Add(Passwords.NewAccount(NameOf(roles))).Entity;
            (account.Roles, account.Everywhere, account.Disabled) = (roles, true, false);
            account.SetPassword(Password);
            await account.RemoveAuthenticatorAsync(database);
        }

        await database.SaveAuditedAsync(
            DateTime.UtcNow,
            AuditWriter.Server,
            "Reset the demo's accounts",
            new(UserName));
    }

    /// <summary>Services that act as the account with every role.</summary>
    public async Task<AsyncServiceScope> ActAsync()
    {
        await using var database = await databases.CreateDbContextAsync();
        var name = Passwords.Normalised(UserName);
        return Caller.ScopeOf(await database.Users.SingleAsync(row => row.NormalizedUserName == name), scopes);
    }

    private static string NameOf(Roles roles) => roles == Roles.All ? UserName : $"{roles}".ToLowerInvariant();
}

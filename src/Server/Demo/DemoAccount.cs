using AoBci.Server.Accounts;
using AoBci.Server.Data;
using Microsoft.AspNetCore.Identity;

namespace AoBci.Server.Demo;

internal sealed class DemoAccount(FirstRun firstRun, IServiceScopeFactory scopes)
{
    public const string UserName = "demo";

    /// <summary>New at every start, and stored only as a hash.</summary>
    public string Password { get; } = Secrets.Code(groups: 3).ToLowerInvariant();

    public async Task ResetAsync()
    {
        await using var scope = scopes.CreateAsyncScope();
        var accounts = scope.ServiceProvider.GetRequiredService<UserManager<Account>>();
        if (await accounts.FindByNameAsync(UserName) is not { } account)
        {
            await firstRun.CreateAdministratorAsync(UserName, Password);
            return;
        }

        await accounts.RemovePasswordAsync(account);
        await accounts.AddPasswordAsync(account, Password);
        await accounts.SetLockoutEndDateAsync(account, null);
    }
}

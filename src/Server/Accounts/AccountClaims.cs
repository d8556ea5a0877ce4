using System.Security.Claims;
using AoBci.Server.Access;
using AoBci.Server.Data;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace AoBci.Server.Accounts;

/// <summary>A sign-in holds only who and since when. Roles are looked up at each use.</summary>
internal sealed class AccountClaims(UserManager<Account> accounts, IOptions<IdentityOptions> options) : UserClaimsPrincipalFactory<Account>(accounts, options)
{
    protected override async Task<ClaimsIdentity> GenerateClaimsAsync(Account user)
    {
        var identity = await base.GenerateClaimsAsync(user);
        identity.AddClaim(new(Caller.EpochClaim, $"{user.Epoch}"));
        return identity;
    }
}

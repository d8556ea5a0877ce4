using System.Security.Claims;
using AoBci.Server.Data;
using AoBci.Web.Access;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Access;

/// <summary>What an account may do just now. It is read afresh for every operation, so a change holds at once.</summary>
/// <param name="Centres">Those that it belongs to, unless it belongs everywhere.</param>
/// <param name="WholeStudies">Those to all of whose sites it belongs.</param>
internal sealed record Rights(string AccountId, Viewer Viewer, List<Guid?> Centres, List<Guid> WholeStudies)
{
    /// <returns>Null if the account is gone or disabled, the sign-in is outdated, or the token is revoked.</returns>
    public static async Task<Rights?> OfAsync(Database database, ClaimsPrincipal principal)
    {
        var accountId = principal.FindFirstValue(ClaimTypes.NameIdentifier);
        var account = await database.Users.Where(row => row.Id == accountId && !row.Disabled).Select(row => new { row.UserName, row.Roles, row.Everywhere, row.Epoch }).SingleOrDefaultAsync();
        var holds = account is not null && (Guid.TryParse(principal.FindFirstValue(Caller.TokenClaim), out var tokenId)
            ? await database.ApiTokens.AnyAsync(token => token.Id == tokenId)
            : $"{account.Epoch}" == (principal.FindFirstValue(Caller.EpochClaim) ?? "0"));
        if (!holds)
        {
            return null;
        }

        var memberships = database.Memberships.Where(row => row.AccountId == accountId);
        return account!.Everywhere ? new(accountId!, new(account.UserName!, account.Roles, true), [], []) : new(
            accountId!,
            new(account.UserName!, account.Roles, false),
            await database.Centres.Where(centre => memberships.Any(row => row.StudyId == centre.StudyId && (row.SiteId == null || row.SiteId == centre.SiteId))).Select(centre => (Guid?)centre.Id).ToListAsync(),
            await memberships.Where(row => row.SiteId == null).Select(row => row.StudyId).ToListAsync());
    }
}

using System.Security.Claims;

namespace AoBci.Server.Access;

/// <summary>Whoever a request or a page's circuit belongs to. It says only who they claimed to be; <see cref="Rights"/> says what still holds.</summary>
internal sealed class Caller
{
    public const string EpochClaim = "epoch";
    public const string TokenClaim = "token";

    public ClaimsPrincipal Principal { get; set; } = new();

    /// <summary>Services that act as an account without its password, for the demo and for tests.</summary>
    public static AsyncServiceScope ScopeOf(Data.Account account, IServiceScopeFactory scopes)
    {
        var scope = scopes.CreateAsyncScope();
        scope.ServiceProvider.GetRequiredService<Caller>().Principal = PrincipalOf(account.Id, "Server", new Claim(EpochClaim, $"{account.Epoch}"));
        return scope;
    }

    public static ClaimsPrincipal PrincipalOf(string accountId, string scheme, params IEnumerable<Claim> claims) =>
        new(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, accountId), .. claims], scheme));
}

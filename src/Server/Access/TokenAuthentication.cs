using System.Net.Http.Headers;
using System.Text.Encodings.Web;
using AoBci.Server.Data;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;

namespace AoBci.Server.Access;

/// <summary>Knows a script by its bearer token. Only the API accepts this scheme, and the API only reads.</summary>
internal sealed class TokenAuthentication(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder, IDbContextFactory<Database> databases)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string SchemeName = "ApiToken";

    public static AuthorizationPolicy TokenOrSignIn { get; } = new AuthorizationPolicyBuilder(IdentityConstants.ApplicationScheme, SchemeName).RequireAuthenticatedUser().Build();

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (!AuthenticationHeaderValue.TryParse(Request.Headers.Authorization, out var header) || header is not { Scheme: "Bearer", Parameter: { } secret })
        {
            return AuthenticateResult.NoResult();
        }

        var hash = Secrets.Hash(secret);
        await using var database = await databases.CreateDbContextAsync();
        return await database.ApiTokens.FirstOrDefaultAsync(row => row.Hash == hash && !row.Account.Disabled) is { } token
            ? AuthenticateResult.Success(new(Caller.PrincipalOf(token.AccountId, SchemeName, new System.Security.Claims.Claim(Caller.TokenClaim, $"{token.Id}")), SchemeName))
            : AuthenticateResult.Fail("The token is wrong or was revoked.");
    }
}

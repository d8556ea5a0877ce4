using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Web.Access;
using AoBci.Web.Administration;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace AoBci.Server.Accounts;

internal static class AccountServices
{
    public static void AddAccounts(this IServiceCollection services, DataFolder folder, bool demo)
    {
        services.AddDataProtection().PersistKeysToFileSystem(new DirectoryInfo(folder.Keys)).SetApplicationName("AoBciWeb");
        services.AddIdentity<Account, IdentityRole>(options => options.User.AllowedUserNameCharacters = "")
            .AddEntityFrameworkStores<Database>()
            .AddClaimsPrincipalFactory<AccountClaims>()
            .AddTokenProvider<AuthenticatorTokenProvider<Account>>(TokenOptions.DefaultAuthenticatorProvider);
        services.AddAuthentication().AddScheme<AuthenticationSchemeOptions, TokenAuthentication>(TokenAuthentication.SchemeName, null);
        services.ConfigureApplicationCookie(cookie =>
        {
            // Browsers share cookies between ports, and the demo may run beside the real server.
            cookie.Cookie.Name = demo ? "AoBci.Demo" : "AoBci.SignIn";
            cookie.LoginPath = "/sign-in";
            cookie.ExpireTimeSpan = TimeSpan.FromHours(12);
            cookie.Events.OnValidatePrincipal = RejectLapsedAsync;
            cookie.Events.OnRedirectToLogin = context =>
            {
                if (context.Request.Path.StartsWithSegments("/api") || context.Request.Path.StartsWithSegments("/_blazor"))
                {
                    context.Response.StatusCode = StatusCodes.Status401Unauthorized;
                }
                else
                {
                    context.Response.Redirect(context.RedirectUri);
                }

                return Task.CompletedTask;
            };
        });

        // Whatever does not say otherwise needs a sign-in.
        services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        services.AddCascadingAuthenticationState();
        services.AddSingleton<FirstRun>().AddSingleton<Recovery>().AddSingleton<OpenConnections>().AddHostedService(provider => provider.GetRequiredService<OpenConnections>());
        services.AddScoped<Caller>().AddScoped<CircuitHandler, CircuitCaller>().AddScoped<Guard>().AddScoped<IAccess>(provider => provider.GetRequiredService<Guard>());
        services.AddScoped<IAdministration, AdministrationService>().AddScoped<IOwnAccount, OwnAccountService>();
    }

    // Binding the form is what makes the framework check its anti-forgery token.
    public static void MapSignOut(this IEndpointRouteBuilder routes) => routes.MapPost("/sign-out", async ([FromForm] IFormCollection form, SignInManager<Account> signIn) =>
    {
        await signIn.SignOutAsync();
        return Results.LocalRedirect("~/sign-in");
    });

    private static async Task RejectLapsedAsync(CookieValidatePrincipalContext context)
    {
        if (context.Principal is not { } principal || await Rights.OfAsync(context.HttpContext.RequestServices.GetRequiredService<Database>(), principal) is null)
        {
            context.RejectPrincipal();
        }
    }
}

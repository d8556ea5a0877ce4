using AoBci.Server.Data;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace AoBci.Server.Accounts;

internal static class AccountServices
{
    public const int ShortestPassword = 12;

    public static void AddAccounts(this IServiceCollection services, DataFolder folder, bool demo)
    {
        services.AddDataProtection().PersistKeysToFileSystem(new DirectoryInfo(folder.Keys)).SetApplicationName("AoBciWeb");
        services.AddIdentity<Account, IdentityRole>(options =>
        {
            // Length protects a password; rules about symbols only make people write it down (NIST SP 800-63B).
            options.Password = new() { RequiredLength = ShortestPassword, RequireDigit = false, RequireLowercase = false, RequireUppercase = false, RequireNonAlphanumeric = false };
            options.User.AllowedUserNameCharacters = "";
        }).AddEntityFrameworkStores<Database>();
        services.ConfigureApplicationCookie(cookie =>
        {
            // Browsers share cookies between ports, and the demo may run beside the real server.
            cookie.Cookie.Name = demo ? "AoBci.Demo" : "AoBci.SignIn";
            cookie.LoginPath = "/sign-in";
            cookie.ExpireTimeSpan = TimeSpan.FromHours(12);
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
        services.AddSingleton<FirstRun>();
    }

    // Binding the form is what makes the framework check its anti-forgery token.
    public static void MapSignOut(this IEndpointRouteBuilder routes) => routes.MapPost("/sign-out", async ([FromForm] IFormCollection form, SignInManager<Account> signIn) =>
    {
        await signIn.SignOutAsync();
        return Results.LocalRedirect("~/sign-in");
    });
}

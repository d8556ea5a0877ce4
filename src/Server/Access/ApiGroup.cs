using AoBci.Web;

namespace AoBci.Server.Access;

internal static class ApiGroup
{
    /// <summary>Routes under /api: for a sign-in or a token, never cached, with refusals as status codes.</summary>
    public static RouteGroupBuilder MapApiGroup(this IEndpointRouteBuilder routes, string prefix = "") =>
        routes.MapGroup($"/api{prefix}").RequireAuthorization(TokenAuthentication.TokenOrSignIn).AddEndpointFilter(async (call, next) =>
        {
            call.HttpContext.Response.Headers.CacheControl = "no-store";
            try
            {
                return await next(call);
            }
            catch (DeniedException denied)
            {
                return Results.Problem(denied.Message, statusCode: denied.Hidden ? StatusCodes.Status404NotFound : StatusCodes.Status403Forbidden);
            }
            catch (Core.InputException refusal)
            {
                return Results.Problem(refusal.Message, statusCode: StatusCodes.Status422UnprocessableEntity);
            }
        });
}

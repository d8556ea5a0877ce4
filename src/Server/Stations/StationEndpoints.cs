using System.Threading.RateLimiting;
using AoBci.Core.Messages;
using AoBci.Server.Uplink;
using AoBci.Web.Stations;
using Microsoft.AspNetCore.Authentication;

namespace AoBci.Server.Stations;

internal static class StationEndpoints
{
    private const string PairingLimit = "pairing";

    public static void AddStations(this IServiceCollection services)
    {
        services.AddSingleton<StationLinks>().AddSingleton<StationPairing>().AddScoped<IStations, StationService>();
        services.AddAuthentication().AddScheme<AuthenticationSchemeOptions, StationAuthentication>(StationAuthentication.SchemeName, null);
        services.AddSignalR().AddMessagePackProtocol().AddHubOptions<StationHub>(hub => hub.MaximumReceiveMessageSize = StationHubNames.LargestUploadBytes + 1024);

        // A pairing code is short enough to type, so guesses must be slow.
        services.AddRateLimiter(limits =>
        {
            limits.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            limits.AddPolicy(PairingLimit, visit => RateLimitPartition.GetFixedWindowLimiter(
                $"{visit.Connection.RemoteIpAddress}", _ => new FixedWindowRateLimiterOptions { PermitLimit = 20, Window = TimeSpan.FromMinutes(1) }));
        });
    }

    public static void MapStations(this IEndpointRouteBuilder routes)
    {
        routes.MapHub<StationHub>(StationHubNames.Route);
        routes.MapPost(StationHubNames.PairingRoute, async (PairingRequest request, StationPairing stations) =>
                await stations.PairAsync(request.Code ?? "") is { } reply ? Results.Ok(reply) : Results.Unauthorized())
            .AllowAnonymous().ExcludeFromDescription().RequireRateLimiting(PairingLimit);
    }
}

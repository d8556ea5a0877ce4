using System.Security.Claims;
using AoBci.Core.Messages;
using AoBci.Server.Access;
using AoBci.Server.Sessions;
using AoBci.Server.Uplink;
using AoBci.Web.Stations;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;

namespace AoBci.Server.Stations;

internal static class StationEndpoints
{
    public static void AddStations(this IServiceCollection services)
    {
        services.AddSingleton<StationLinks>().AddSingleton<StationPairing>().AddSingleton<OfflineVisits>().AddSingleton<ServerMetrics>().AddScoped<IStations, StationService>();
        services.AddSingleton<VisitTickets>().AddSingleton<OfflineSessions>();
        services.AddAuthentication().AddScheme<AuthenticationSchemeOptions, StationAuthentication>(StationAuthentication.SchemeName, null);
        services.AddSignalR().AddMessagePackProtocol().AddHubOptions<StationHub>(hub =>
        {
            hub.MaximumReceiveMessageSize = StationHubNames.LargestUploadBytes + 1024;

            // It counts until a message is whole, and a saved decoder on a slow line takes a while.
            hub.ClientTimeoutInterval = TimeSpan.FromMinutes(2);
        });
    }

    public static void MapStations(this IEndpointRouteBuilder routes)
    {
        routes.MapHub<StationHub>(StationHubNames.Route);
        routes.MapPost(StationHubNames.PairingRoute, async (PairingRequest request, StationPairing stations) =>
                await stations.PairAsync(request.Code ?? "") is { } reply ? Results.Ok(reply) : Results.Unauthorized())
            .AllowAnonymous().ExcludeFromDescription().RequireRateLimiting(GuessLimits.Pairing);

        var visits = routes.MapGroup(StationHubNames.VisitsRoute)
            .RequireAuthorization(new AuthorizeAttribute { AuthenticationSchemes = StationAuthentication.SchemeName })
            .ExcludeFromDescription();
        visits.MapPost("", (StationWiring wiring, ClaimsPrincipal caller, OfflineVisits offline) =>
            offline.FetchAsync(StationAuthentication.StationOf(caller), wiring));
        visits.MapGet("/revision", (ClaimsPrincipal caller, OfflineVisits offline) =>
            offline.RevisionAsync(StationAuthentication.StationOf(caller)));
    }
}

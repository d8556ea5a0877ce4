using AoBci.Core.Stimuli.Library;
using AoBci.Server.Stations;
using AoBci.Web.Stimuli;
using Microsoft.AspNetCore.Authorization;

namespace AoBci.Server.Stimuli;

internal static class StimulusEndpoints
{
    public static void AddStimuli(this IServiceCollection services)
    {
        services.AddSingleton(new Ffmpeg(Environment.GetEnvironmentVariable(Ffmpeg.SettingName)));
        services.AddSingleton<StimulusLibrary>().AddSingleton<IStimulusLibrary>(provider => provider.GetRequiredService<StimulusLibrary>());
        services.AddSingleton<IStimulusPreviews, StimulusPreviews>();
        services.AddSingleton<StimulusDrafts>().AddSingleton<IStimulusDrafts>(provider => provider.GetRequiredService<StimulusDrafts>());
        services.AddHostedService(provider => provider.GetRequiredService<StimulusDrafts>());
    }

    public static void MapStimuli(this IEndpointRouteBuilder routes)
    {
        routes.MapGet($"{StimulusPack.StationRoute}/{{hash}}", Download).RequireAuthorization(new AuthorizeAttribute { AuthenticationSchemes = StationAuthentication.SchemeName });

        // Pictures of a patient are not to stay in a shared computer's browser.
        var api = routes.MapGroup("/api/stimuli").RequireAuthorization().AddEndpointFilter((call, next) =>
        {
            call.HttpContext.Response.Headers.CacheControl = "no-store";
            return next(call);
        });
        api.MapGet("/{hash}/file", Download);
        api.MapGet("/sheets/{id}", async (string id) => await StimulusPreviews.SheetAsync(id) is { } sheet ? Results.File(sheet, "image/webp") : Results.NotFound());
        api.MapGet("/drafts/{id:guid}/{frame:int}", (Guid id, int frame, StimulusDrafts drafts) => drafts.FindFrame(id, frame) is { } path ? Results.File(path, "image/jpeg") : Results.NotFound());
    }

    private static IResult Download(string hash, StimulusLibrary library) =>
        library.Packs.Read(hash) is { } file ? Results.File(file, "application/octet-stream", $"{hash[..12]}{StimulusPack.Extension}") : Results.NotFound();
}

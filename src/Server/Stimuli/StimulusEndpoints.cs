using AoBci.Core.Stimuli.Library;
using AoBci.Server.Access;
using AoBci.Server.Stations;
using AoBci.Web.Access;
using AoBci.Web.Stimuli;
using Microsoft.AspNetCore.Authorization;

namespace AoBci.Server.Stimuli;

internal static class StimulusEndpoints
{
    public static void AddStimuli(this IServiceCollection services)
    {
        services.AddSingleton(new Ffmpeg(Environment.GetEnvironmentVariable(Ffmpeg.SettingName)));
        services.AddSingleton<StimulusLibrary>().AddScoped<IStimulusLibrary, GuardedLibrary>();
        services.AddSingleton<IStimulusPreviews, StimulusPreviews>();
        services.AddSingleton<StimulusDrafts>().AddScoped<IStimulusDrafts, GuardedDrafts>();
        services.AddHostedService(provider => provider.GetRequiredService<StimulusDrafts>());
    }

    public static void MapStimuli(this IEndpointRouteBuilder routes)
    {
        routes.MapGet($"{StimulusPack.StationRoute}/{{hash}}", Download).RequireAuthorization(new AuthorizeAttribute { AuthenticationSchemes = StationAuthentication.SchemeName });

        var api = routes.MapApiGroup("/stimuli").ExcludeFromDescription().AddEndpointFilter(async (call, next) =>
        {
            await call.HttpContext.RequestServices.GetRequiredService<Guard>().RequireAsync(Deed.SeeRecords);
            return await next(call);
        });
        api.MapGet("/{hash}/file", async (string hash, StimulusLibrary library, Guard guard) =>
        {
            await using var work = await guard.ReadAsync(Deed.SeeRecords);
            await work.RecordAsync("Exported a stimulus", new(library.Packs.Read(hash) is null ? throw Work.Hidden("stimulus") : hash));
            return Download(hash, library);
        });
        api.MapGet("/sheets/{id}", async (string id) => await StimulusPreviews.SheetAsync(id) is { } sheet ? Results.File(sheet, "image/webp") : Results.NotFound());
        api.MapGet("/drafts/{id:guid}/{frame:int}", (Guid id, int frame, StimulusDrafts drafts) => drafts.FindFrame(id, frame) is { } path ? Results.File(path, "image/jpeg") : Results.NotFound());
    }

    private static IResult Download(string hash, StimulusLibrary library) =>
        library.Packs.Read(hash) is { } file ? Results.File(file, "application/octet-stream", $"{hash[..12]}{StimulusPack.Extension}") : Results.NotFound();
}

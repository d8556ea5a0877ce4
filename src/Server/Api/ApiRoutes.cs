using System.Text;
using AoBci.Server.Data;
using AoBci.Web.Participants;
using AoBci.Web.Questionnaires;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Api;

/// <summary>The read-only API and the downloads. See docs/server.md. File names hold ids, never text that a user typed.</summary>
internal static class ApiRoutes
{
    private const int LargestPage = 1000;

    public static void MapApi(this IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api").RequireAuthorization();
        api.MapGet("/participants", async (IParticipants participants, int skip = 0, int take = LargestPage) =>
            (await participants.ListAsync()).Skip(skip).Take(Math.Min(take, LargestPage)));
        api.MapGet("/sessions", (ISessions sessions, Guid? participant, int skip = 0, int take = LargestPage) =>
            sessions.ListAsync(participant, Math.Max(0, skip), Math.Clamp(take, 0, LargestPage)));
        api.MapGet("/protocols/{id:guid}/file", async (Guid id, Database database) => await database.Protocols.SingleOrDefaultAsync(row => row.Id == id) is { } protocol
            ? Results.File(Encoding.UTF8.GetBytes(protocol.Json), "application/json", $"{protocol.Key}-v{protocol.Version}.json")
            : Results.NotFound());

        var session = api.MapGroup("/sessions/{id:guid}").AddEndpointFilter(async (call, next) =>
            await call.HttpContext.RequestServices.GetRequiredService<ISessions>().FindAsync(call.GetArgument<Guid>(0)) is null ? Results.NotFound() : await next(call));
        session.MapGet("", (Guid id, ISessions sessions) => sessions.FindAsync(id));
        session.MapGet("/trials", async (Guid id, ISessions sessions) => TrialRow.From(await sessions.ReadAsync(id)));
        session.MapGet("/trials.csv", async (Guid id, ISessions sessions) => Results.File(TrialCsv.Write(await sessions.ReadAsync(id)), "text/csv", $"{id}-trials.csv"));
        session.MapGet("/answers", (Guid id, IQuestionnaires questionnaires) => questionnaires.AnswersAsync(id));
        session.MapGet("/file", (Guid id, DataFolder folder) => File.Exists(folder.SessionFile(id))
            ? Results.File(folder.SessionFile(id), "application/octet-stream", $"{id}.xdf", enableRangeProcessing: true)
            : Results.NotFound());
        session.MapGet("/pictures/{target:int}", async (Guid id, int target, ISessions sessions) =>
            (await sessions.WatchAsync(id))?.Progress.Pictures.GetValueOrDefault(target) is { } strip ? Results.File(strip, "image/webp") : Results.NotFound());
    }
}

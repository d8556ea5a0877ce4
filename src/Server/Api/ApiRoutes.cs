using System.Text;
using AoBci.Core.Messages;
using AoBci.Server.Access;
using AoBci.Server.Analyses;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using AoBci.Web.Access;
using AoBci.Web.Audit;
using AoBci.Web.Clinical;
using AoBci.Web.Design;
using AoBci.Web.Deviations;
using AoBci.Web.Participants;
using AoBci.Web.Questionnaires;
using AoBci.Web.Sessions;
using AoBci.Web.Studies;
using AoBci.Web.Visits;

namespace AoBci.Server.Api;

/// <summary>The read-only API. Each route goes through a service, which decides who may see what. File names hold ids, never text that a user typed.</summary>
internal static class ApiRoutes
{
    private const int Most = Slices.Largest;

    public static void MapApi(this IEndpointRouteBuilder routes)
    {
        routes.MapOpenApi("/api/openapi.json").RequireAuthorization(TokenAuthentication.TokenOrSignIn);
        var api = routes.MapApiGroup();
        MapStudies(api.MapGroup("").WithTags("Studies"));
        MapParticipants(api.MapGroup("/participants").WithTags("Participants"));
        MapSessions(api.MapGroup("/sessions").WithTags("Sessions"));
        api.MapGet("/results", async (HttpResponse response, AnalysisService analyses, Guid? study, Guid? participant, SourceKind? source, int skip = 0, int take = 100) =>
            Paged(response, await analyses.ResultsAsync(study, participant, source ?? SourceKind.Live, skip, take))).WithTags("Results").WithSummary("The measures of each session's latest analysis, the newest first. Only real sessions, unless source says otherwise.");
        api.MapGet("/protocols/{id:guid}/file", async (Guid id, Guard guard) =>
        {
            await using var work = await guard.ReadAsync(Deed.SeeRecords);
            var protocol = await work.Database.Protocols.FindAsync(id) ?? throw Work.Hidden("protocol");
            return Results.File(Encoding.UTF8.GetBytes(protocol.Json), "application/json", $"{protocol.Key}-v{protocol.Version}.json");
        }).WithTags("Files").WithSummary("One version of a protocol.");
    }

    private static void MapStudies(RouteGroupBuilder api)
    {
        api.MapGet("/studies", async (HttpResponse response, IStudies studies, int skip = 0, int take = Most) =>
        {
            var all = await studies.ListAsync();
            return Paged(response, new Slice<StudySummary>([.. all.Skip(skip).Take(Math.Min(take, Most))], all.Count));
        }).WithSummary("Studies, with their plans, enrolment and adherence.");
        api.MapGet("/studies/{id:guid}", async (Guid id, IStudies studies) => (await studies.ListAsync()).FirstOrDefault(study => study.Id == id) ?? throw Work.Hidden("study")).WithSummary("One study.");
        api.MapGet("/visits", async (HttpResponse response, IVisits visits, Guid? study, Guid? participant, int skip = 0, int take = Most) =>
            Paged(response, await visits.ListAsync(new() { StudyId = study, ParticipantId = participant }, skip, take))).WithSummary("Visits, the earliest first.");
    }

    private static void MapParticipants(RouteGroupBuilder api)
    {
        api.MapGet("", async (HttpResponse response, IEnrolment enrolment, Guid? study, string? search, int skip = 0, int take = Most) =>
            Paged(response, await enrolment.SearchAsync(new() { StudyId = study, Text = search ?? "" }, skip, take))).WithSummary("Participants, by code.");
        api.MapGet("/{id:guid}", (Guid id, IEnrolment enrolment) => enrolment.ReadAsync(id)).WithSummary("One participant. Identifying details are never given here.");
        api.MapGet("/{id:guid}/deviations", (Guid id, IDeviations deviations) => deviations.ListAsync(id))
            .WithSummary("Their protocol deviations, the oldest first.");
        api.MapGet("/{id:guid}/scores", (Guid id, IClinicalRecords records) => records.ScoresAsync(id)).WithSummary("Their outcome scales.");
    }

    private static void MapSessions(RouteGroupBuilder api)
    {
        api.MapGet("", async (HttpResponse response, SessionService sessions, Guid? participant, Guid? study, int skip = 0, int take = Most) =>
            Paged(response, await sessions.SliceAsync(participant, study, skip, take))).WithSummary("Sessions, the newest first.");
        api.MapGet("/{id:guid}", FindAsync).WithSummary("One session. sha256 is set once its file is proven whole.");
        api.MapGet("/{id:guid}/trials", async (Guid id, ISessions sessions) => TrialRow.From(await sessions.ReadAsync(id))).WithSummary("Its decisions, with scores.");
        api.MapGet("/{id:guid}/answers", (Guid id, IQuestionnaires questionnaires) => questionnaires.AnswersAsync(id)).WithSummary("The answers to its questionnaire.");
        api.MapGet("/{id:guid}/trials.csv", async (Guid id, ISessions sessions, IAuditTrail trail) =>
            Results.File(TrialCsv.Write(await sessions.ReadAsync(id)), "text/csv", await ExportedAsync(id, $"{id}-trials.csv", sessions, trail))).WithTags("Files").WithSummary("Its decisions as a spreadsheet.");
        api.MapGet("/{id:guid}/file", async (Guid id, ISessions sessions, IAuditTrail trail, DataFolder folder) => await ExportedAsync(id, $"{id}.xdf", sessions, trail) is var name && File.Exists(folder.SessionFile(id))
            ? Results.File(folder.SessionFile(id), "application/octet-stream", name, enableRangeProcessing: true)
            : Results.NotFound()).WithTags("Files").WithSummary("Its recording as XDF, so far.");
        api.MapGet("/{id:guid}/pictures/{target:int}", async (Guid id, int target, ISessions sessions) =>
            (await sessions.WatchAsync(id))?.Progress.Pictures.GetValueOrDefault(target) is { } strip ? Results.File(strip, "image/webp") : Results.NotFound()).ExcludeFromDescription();
    }

    private static async Task<SessionSummary> FindAsync(Guid id, ISessions sessions) => await sessions.FindAsync(id) ?? throw Work.Hidden("session");

    private static async Task<string> ExportedAsync(Guid id, string fileName, ISessions sessions, IAuditTrail trail)
    {
        await trail.RecordExportAsync((await FindAsync(id, sessions)).ParticipantId, fileName);
        return fileName;
    }

    /// <summary>A list stays a plain array, and its full length goes in a header.</summary>
    private static IReadOnlyList<T> Paged<T>(HttpResponse response, Slice<T> slice)
    {
        response.Headers["X-Total-Count"] = $"{slice.Total}";
        return slice.Items;
    }
}

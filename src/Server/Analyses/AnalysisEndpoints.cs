using AoBci.Core.Analysis.Reports;
using AoBci.Reports;
using AoBci.Reports.Pdf;
using AoBci.Server.Access;
using AoBci.Web.Analyses;
using AoBci.Web.Audit;
using AoBci.Web.Sessions;

namespace AoBci.Server.Analyses;

internal static class AnalysisEndpoints
{
    public static void AddAnalyses(this IServiceCollection services) =>
        services.AddSingleton<AnalysisQueue>().AddScoped<AnalysisService>().AddScoped<IAnalyses>(provider => provider.GetRequiredService<AnalysisService>()).AddHostedService<AnalysisWorker>();

    public static void MapAnalyses(this IEndpointRouteBuilder routes)
    {
        var session = routes.MapApiGroup("/sessions/{id:guid}").WithTags("Results");
        session.MapGet("/analyses", (Guid id, IAnalyses analyses) => analyses.ListAsync(id)).WithSummary("A session's analyses, the newest first.");
        Map("json", "application/json", report => System.Text.Encoding.UTF8.GetBytes(report.ToJson()));
        Map("pdf", "application/pdf", report => ReportPdf.Of(report));
        Map("zip", "application/zip", ReportArchive.Of);

        void Map(string extension, string type, Func<Report, byte[]> write) => session.MapGet($"/report.{extension}", async (Guid id, int? analysis, IAnalyses analyses, ISessions sessions, IAuditTrail trail) =>
        {
            if (await analyses.ReadAsync(id, analysis) is not { } report)
            {
                return Results.NotFound();
            }

            await trail.RecordExportAsync((await sessions.FindAsync(id))?.ParticipantId, $"{id}-report.{extension}");
            return Results.File(write(report), type, $"{id}-report.{extension}");
        }).WithSummary("The report of its latest analysis, or of the one numbered.");
    }
}

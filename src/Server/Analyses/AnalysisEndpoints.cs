using AoBci.Core.Analysis.Reports;
using AoBci.Reports;
using AoBci.Reports.Pdf;
using AoBci.Web.Analyses;

namespace AoBci.Server.Analyses;

internal static class AnalysisEndpoints
{
    public static void AddAnalyses(this IServiceCollection services) =>
        services.AddSingleton<AnalysisQueue>().AddSingleton<IAnalyses, AnalysisService>().AddHostedService<AnalysisWorker>();

    public static void MapAnalyses(this IEndpointRouteBuilder routes)
    {
        var session = routes.MapGroup("/api/sessions/{id:guid}").RequireAuthorization();
        session.MapGet("/analyses", (Guid id, IAnalyses analyses) => analyses.ListAsync(id));
        Map("json", "application/json", report => System.Text.Encoding.UTF8.GetBytes(report.ToJson()));
        Map("pdf", "application/pdf", report => ReportPdf.Of(report));
        Map("zip", "application/zip", ReportArchive.Of);

        void Map(string extension, string type, Func<Report, byte[]> write) => session.MapGet($"/report.{extension}", async (Guid id, int? analysis, IAnalyses analyses) =>
            await analyses.ReadAsync(id, analysis) is { } report ? Results.File(write(report), type, $"{id}-report.{extension}") : Results.NotFound());
    }
}

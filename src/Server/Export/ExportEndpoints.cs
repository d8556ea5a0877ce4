using AoBci.Server.Access;

namespace AoBci.Server.Export;

internal static class ExportEndpoints
{
    public static void MapExports(this IEndpointRouteBuilder routes)
    {
        var api = routes.MapApiGroup().WithTags("Files");
        foreach (var (format, extension) in ((string, string)[])[("brainvision", ".vhdr"), ("edf", ".edf"), ("bdf", ".bdf")])
        {
            api.MapGet($"/sessions/{{id:guid}}/{format}.zip", async (Guid id, ExportService exports) => Results.File(await exports.SessionAsync(id, extension), "application/zip", $"{id}-{format}.zip"))
                .WithSummary("Its EEG and markers, with a note of whatever the format could not keep.");
        }

        api.MapGet("/studies/{id:guid}/bids.zip", async (Guid id, ExportService exports, CancellationToken cancellation) => Results.File(await exports.BidsAsync(id, cancellation), "application/zip", "bids.zip"))
            .WithSummary("The study as de-identified BIDS-EEG.");
        api.MapGet("/studies/{id:guid}/results.csv", async (Guid id, ExportService exports) => Results.File((await exports.ResultsAsync(id, "the study's results")).Csv(), "text/csv", "results.csv"))
            .WithSummary("Every measure, rating and score, one to a row.");
        api.MapGet("/studies/{id:guid}/dictionary.csv", async (Guid id, ExportService exports) => Results.File((await exports.ResultsAsync(id, "the data dictionary")).Dictionary(), "text/csv", "dictionary.csv"))
            .WithSummary("What each column and measure of results.csv means.");
    }
}

using AoBci.Core.Analysis.Reports;
using AoBci.Web.Audit;
using AoBci.Web.Design;
using Microsoft.JSInterop;

namespace AoBci.Web.Analyses;

/// <summary>Cascaded to the components that show a report, since a parameter would make every type of it public.</summary>
/// <param name="Subject">A line for the PDF, such as the participant's code.</param>
/// <param name="FileStem">Begins the name of each download. It holds no text that a user typed.</param>
internal sealed record ShownReport(Report Report, string Subject, string FileStem, Guid? ParticipantId = null)
{
    public async Task ExportAsync(IJSRuntime browser, IAuditTrail trail, string ending, Func<byte[]> make)
    {
        await trail.RecordExportAsync(ParticipantId, FileStem + ending);
        await browser.SaveAsync(FileStem + ending, make);
    }
}

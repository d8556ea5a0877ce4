using AoBci.Core.Analysis.Reports;

namespace AoBci.Web.Analyses;

/// <summary>Cascaded to the components that show a report, since a parameter would make every type of it public.</summary>
/// <param name="Subject">A line for the PDF, such as the participant's code.</param>
/// <param name="FileStem">Begins the name of each download. It holds no text that a user typed.</param>
internal sealed record ShownReport(Report Report, string Subject, string FileStem);

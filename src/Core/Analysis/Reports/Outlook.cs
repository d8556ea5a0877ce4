namespace AoBci.Core.Analysis.Reports;

internal enum Outlook
{
    Neutral,
    Good,
    Warning,
    Bad,
}

namespace AoBci.Core.Analysis.Reports;

/// <summary>One of the few results that open a report.</summary>
/// <param name="Verdict">A few words that say what <paramref name="Outlook"/> shows by colour.</param>
internal sealed record Headline(string Label, string Value, string Verdict, string Detail, Outlook Outlook);

namespace AoBci.Web.Participants;

internal interface IParticipantImport
{
    /// <summary>The headings that are understood.</summary>
    IReadOnlyList<string> Columns { get; }

    /// <exception cref="Core.InputException">The file holds no table of participants.</exception>
    Task<ImportPreview> PreviewAsync(ImportRequest request);

    /// <summary>All the new rows, or none.</summary>
    /// <returns>How many were enrolled.</returns>
    Task<int> ImportAsync(ImportRequest request);
}

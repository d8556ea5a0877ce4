namespace AoBci.Web.Studies;

internal interface IStudies
{
    Task<IReadOnlyList<StudySummary>> ListAsync();

    Task<IReadOnlyList<SiteSummary>> SitesAsync();

    /// <summary>Whoever makes a study belongs to all its sites. Once anyone is allocated, its arms and randomisation are fixed.</summary>
    Task<Guid> SaveAsync(StudyDraft draft);
}

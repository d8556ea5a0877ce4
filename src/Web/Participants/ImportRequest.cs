namespace AoBci.Web.Participants;

internal sealed record ImportRequest(Guid CentreId, string FileName, byte[] Content)
{
    /// <summary>The answer to <see cref="ImportPreview.AmbiguousDate"/>.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>For text that is not Unicode.</summary>
    public int CodePage { get; init; } = 1252;
}

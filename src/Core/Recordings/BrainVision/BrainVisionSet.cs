namespace AoBci.Core.Recordings.BrainVision;

/// <summary>The three files of a BrainVision recording, found from any one of them.</summary>
/// <param name="GivenPath">The file that the user named.</param>
/// <param name="MarkerPath">Null where there is none.</param>
internal sealed record BrainVisionSet(string GivenPath, BrainVisionText Header, string DataPath, string? MarkerPath, IReadOnlyList<string> Warnings)
{
    private static readonly string[] HeaderExtensions = [".vhdr"];
    private static readonly string[] DataExtensions = [".eeg", ".dat", ".seg", ".avg"];
    private static readonly string[] MarkerExtensions = [".vmrk"];

    /// <summary>Null if <paramref name="path"/>, which starts with <paramref name="head"/>, belongs to no set.</summary>
    public static BrainVisionSet? Find(string path, byte[] head)
    {
        if (BrainVisionText.Begins(head, "Header"))
        {
            // The data of an .ahdr set hold a channel that its header does not list.
            return Path.GetExtension(path).Equals(".ahdr", StringComparison.OrdinalIgnoreCase)
                ? throw new InputException("The .ahdr variant of BrainVision is not read. Export the recording as a .vhdr set.")
                : Of(path, path);
        }

        var isMarkerFile = BrainVisionText.Begins(head, "Marker");
        if (!isMarkerFile && !DataExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        var headerPath = Namesake(path, HeaderExtensions) ?? Beside(path)
            .Where(file => HeaderExtensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase))
            .FirstOrDefault(file => Stated(BrainVisionText.Read(file), isMarkerFile ? "MarkerFile" : "DataFile", file) == Path.GetFileName(path));
        return headerPath is not null ? Of(path, headerPath)
            : isMarkerFile ? throw new InputException("This BrainVision marker file has no header beside it. Put its .vhdr and .eeg files in the same folder.")
            : null;
    }

    private static BrainVisionSet Of(string givenPath, string headerPath)
    {
        var header = BrainVisionText.Read(headerPath);
        var warnings = new List<string>();

        string? Member(string key, string[] extensions)
        {
            var stated = Stated(header, key, headerPath);
            var named = stated is null ? null : Beside(headerPath, stated);

            // Renamed runs may sit beside another run that bears their old name, so the header's own name comes first.
            var namesake = Namesake(headerPath, stated is null ? extensions : [Path.GetExtension(stated), .. extensions]);
            if (namesake is not null && namesake != named && stated is not null)
            {
                warnings.Add($"The header names {stated}, but the set seems to have been renamed: {Path.GetFileName(namesake)} was read instead.");
            }

            return namesake ?? named;
        }

        var dataPath = Member("DataFile", DataExtensions) ?? throw new InputException(
            $"Its data file, {Stated(header, "DataFile", headerPath) ?? "which the header does not name"}, is missing. Put the .vhdr, .vmrk and .eeg files in one folder.");
        var markerPath = Member("MarkerFile", MarkerExtensions);
        if (markerPath is null && Stated(header, "MarkerFile", headerPath) is { } missing)
        {
            warnings.Add($"The marker file {missing} is missing, so there are no events.");
        }

        return new BrainVisionSet(givenPath, header, dataPath, markerPath, warnings);
    }

    /// <summary>The bare name, so that a header never leads out of its folder. <c>$b</c> stands for the header's own name.</summary>
    private static string? Stated(BrainVisionText header, string key, string headerPath) =>
        header[BrainVisionText.Common, key]?.Split('/', '\\')[^1].Replace("$b", Path.GetFileNameWithoutExtension(headerPath), StringComparison.Ordinal);

    private static string? Namesake(string path, string[] extensions) => extensions
        .Where(extension => !extension.Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase))
        .Select(extension => Beside(path, Path.GetFileNameWithoutExtension(path) + extension))
        .FirstOrDefault(file => file is not null);

    /// <summary>Sets come from Windows, where the case of a name does not matter.</summary>
    private static string? Beside(string path, string name) => Beside(path)
        .Where(file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase))
        .OrderBy(file => Path.GetFileName(file) != name)
        .FirstOrDefault();

    private static IEnumerable<string> Beside(string path) => Directory.EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(path))!).Order(StringComparer.Ordinal);
}

using System.IO.Compression;
using AoBci.Core.Analysis.Reports;

namespace AoBci.Reports;

/// <summary>A whole report as one ZIP file.</summary>
internal static class ReportArchive
{
    public static byte[] Of(Report report)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in ReportFolder.FilesOf(report))
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }
}

using System.Text;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Signals;
using AoBci.Reports.Pdf;

namespace AoBci.Reports;

/// <summary>A whole report as files.</summary>
internal static class ReportFolder
{
    /// <summary>Each file's path within the folder, and its content.</summary>
    public static IReadOnlyList<(string Name, byte[] Content)> FilesOf(Report report)
    {
        (string Name, Func<byte[]> Make)[] files =
        [
            ("report.pdf", () => ReportPdf.Of(report)),
            ("report.json", () => Encoding.UTF8.GetBytes(report.ToJson())),
            ("settings.json", () => Encoding.UTF8.GetBytes(report.Settings.ToJson())),
            .. TableCsv.TablesOf(report).Select(table => ($"tables/{table.Id}.csv", (Func<byte[]>)(() => TableCsv.Of(table, report.Origin.Stamp)))),
            .. report.Sections.SelectMany(section => section.Figures)
                .Select(figure => ($"figures/{figure.Id}.svg", (Func<byte[]>)(() => Encoding.UTF8.GetBytes(FigureSvg.Of(figure, report.Origin.Stamp))))),
        ];
        return Cores.Map(files.Length, (index, _) => (files[index].Name, files[index].Make()));
    }

    /// <summary>Writes into the folder or, if that would mix with what is there, into the first free of report-2, report-3 and so on inside it.</summary>
    /// <returns>The folder that was written.</returns>
    public static string Write(Report report, string folder)
    {
        var files = FilesOf(report);
        var chosen = Enumerable.Range(1, int.MaxValue - 1).Select(turn => Path.GetFullPath(turn == 1 ? folder : Path.Combine(folder, $"report-{turn}")))
            .First(candidate => !files.Any(file => Path.Exists(Path.Combine(candidate, file.Name.Split('/')[0]))));
        var written = new List<string>();
        try
        {
            foreach (var (path, content) in files.Select(file => (Path.Combine(chosen, file.Name), file.Content)))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using var file = new FileStream(path, FileMode.CreateNew);
                written.Add(path);
                file.Write(content);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            written.ForEach(File.Delete);
            throw new Core.InputException($"{chosen}: The report cannot be written there. {fault.Message} Choose another folder.", fault);
        }

        return chosen;
    }
}

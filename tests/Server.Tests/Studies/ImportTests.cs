using System.IO.Compression;
using System.Text;
using AoBci.Core;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Clinical;
using AoBci.Web.Participants;

namespace AoBci.Server.Tests.Studies;

public sealed class ImportTests : IAsyncLifetime
{
    private const string Clean = "Code,Affected side,Stroke date,Name,Assessment date,Timed Up and Go\nS-1,Left,2025-03-24,Simulé Ü,2025-05-13,12.5\nS-2,Right,2025-01-31,=1+1,2025-05-14,unable\n";

    private Clinic _clinic;
    private Guid _centre;

    private IParticipantImport Import => _clinic.Get<IParticipantImport>();

    public async ValueTask InitializeAsync()
    {
        _clinic = await Clinic.StartAsync();
        _centre = (await _clinic.AddStudyAsync()).Centres[0].Id;
    }

    public ValueTask DisposeAsync() => _clinic.DisposeAsync();

    [Fact]
    public async Task FilesAsPeopleSaveThemReadLikeTheCleanOne()
    {
        var european = Clean.Replace(',', ';').Replace("12.5", "12,5").Replace("2025-03-24", "24.03.2025").Replace("\n", "\r\n");
        var variants = new Dictionary<string, byte[]>
        {
            ["byte-order mark"] = [.. Encoding.UTF8.Preamble, .. Utf8(Clean)],
            ["UTF-16 with tabs"] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean.Replace(',', '\t'))],
            ["big-endian UTF-16"] = [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(Clean)],
            ["Windows code page, semicolons and decimal commas"] = Encoding.Latin1.GetBytes(european),
            ["separator line"] = Utf8($"sep=;\r\n{european}"),
            ["old Mac line ends"] = Utf8(Clean.Replace('\n', '\r')),
            ["headings"] = Utf8(Clean.Replace("Code,Affected side", " STUDY CODE , affected_side").Replace("Timed Up and Go", "TUG (s)")),
            ["title and empty rows"] = Utf8($"Participants, spring,,,,\n\n{Clean.Replace("\nS-2", "\n,,,,,\n\nS-2")},,,,,\n"),
            ["quotes and initials"] = Utf8(Clean.Replace("S-1,Left", "\"S-1\",\"l\"")),
            ["dates"] = Utf8(Clean.Replace("2025-03-24", "24-Mar-2025").Replace("2025-01-31", "\"January 31st, 2025\"").Replace("2025-05-13", "5/13/2025 00:00").Replace("2025-05-14", "2025/5/14")),
            ["workbook"] = Workbook(),
        };
        async Task<string> ReadAsync(byte[] content) => string.Join('\n', (await Import.PreviewAsync(Request(content))).Rows.Select(row => string.Join('|', row.Cells.Concat(row.Errors))));

        const string Expected = "S-1|Left|24 Mar 2025|Simulé Ü|13 May 2025|12.5\nS-2|Right|31 Jan 2025|=1+1|14 May 2025|unable";
        foreach (var (name, content) in variants.Append(new("clean", Utf8(Clean))))
        {
            Assert.Equal((name, Expected), (name, await ReadAsync(content)));
        }
    }

    [Fact]
    public async Task OneBadRowImportsNobodyAndASecondImportAddsNobody()
    {
        var faulty = Request(Utf8($"{Clean}S-3,Up,,,,\ns-1,Left,,,,\n"));
        Assert.Equal([4, 5], (await Import.PreviewAsync(faulty)).Rows.Where(row => row.Errors.Count > 0).Select(row => row.Line));
        await Assert.ThrowsAsync<InputException>(() => Import.ImportAsync(faulty));
        Assert.Empty(await _clinic.Get<IParticipants>().ListAsync());

        Assert.Equal((2, 0), (await Import.ImportAsync(Request(Utf8(Clean))), await Import.ImportAsync(Request(Workbook()))));

        var first = (await _clinic.Get<IParticipants>().ListAsync())[0].Id;
        Assert.Equal(("Simulé Ü", "12.5"), ((await _clinic.Get<IEnrolment>().IdentityAsync(first)).Name, Assert.Single(await _clinic.Get<IClinicalRecords>().ScoresAsync(first)).Entry));
        foreach (var content in (byte[][])[[], Utf8("a,b\n1,2"), Workbook()[..200]])
        {
            await Assert.ThrowsAsync<InputException>(() => Import.PreviewAsync(Request(content)));
        }
    }

    [Fact]
    public async Task ADateThatReadsTwoWaysIsAskedAboutEvenBesideOneThatDoesNot()
    {
        var request = Request(Utf8("Code,Side,Stroke date\nS-1,L,03/04/2026\nS-2,L,25/04/2026"));

        Assert.Equal("03/04/2026", (await Import.PreviewAsync(request)).AmbiguousDate);
        await Assert.ThrowsAsync<InputException>(() => Import.ImportAsync(request));
        Assert.True(await Import.PreviewAsync(request with { DayFirst = true }) is { Faulty: 0, Rows: [{ Cells: [_, _, "3 Apr 2026"] }, _] });
        Assert.True(await Import.PreviewAsync(request with { DayFirst = false }) is { Faulty: 1, Rows: [{ Cells: [_, _, "4 Mar 2026"] }, _] });
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>The clean table as Excel keeps it, with dates as numbers of days.</summary>
    private static byte[] Workbook()
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'", Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text) => DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day) ? $"<c s='1'><v>{day.ToDateTime(default).ToOADate()}</v></c>"
            : double.TryParse(text, out _) ? $"<c><v>{text}</v></c>" : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] = $"<workbook {Main} xmlns:r='{Relations}'><sheets><sheet name='People' sheetId='1' r:id='s'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship Id='s' Type='{Relations}/worksheet' Target='people.xml'/>"
                + $"<Relationship Id='t' Type='{Relations}/styles' Target='styles.xml'/></Relationships>",
            ["xl/styles.xml"] = $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>",
            ["xl/people.xml"] = $"<worksheet {Main}><sheetData>{string.Concat(Clean.Trim().Split('\n').Select(row => $"<row>{string.Concat(row.Split(',').Select(Cell))}</row>"))}</sheetData></worksheet>",
        };
        using var content = new MemoryStream();
        using (var zip = new ZipArchive(content, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Utf8(xml));
            }
        }

        return content.ToArray();
    }

    private ImportRequest Request(byte[] content) => new(_centre, "people", content);
}

using System.Collections.Immutable;
using System.Text;
using System.Xml.Linq;
using AoBci.Core.Analysis.Reports;
using AoBci.Reports;
using PdfSharp.Pdf.IO;

namespace AoBci.Agent.Tests.Analysis;

public sealed class AnalysisCommandTests(SimulatedSessions sessions) : IClassFixture<SimulatedSessions>
{
    private static readonly string[] ErdOptions = ["--event", "T1", "--channel", "c4", "--laplacian", "FC4,C2,C6,CP4", "--band", "8-26", "--baseline=-1.4,0", "--task=0,2.5"];

    private static string Dorsiflexion => SharedData.PathOf("motor/dorsiflexion/run-1.vhdr");

    [Theory]
    [InlineData("S042", 24, -4.41)]
    [InlineData("S001", 21, -2.57)]
    [InlineData("S042", 24, -4.41, "--clean")]
    public async Task ErdMatchesSciPyOnRealEeg(string person, int trials, double decibels, params string[] more)
    {
        var result = await Cli.JsonAsync(["erd", .. Directory.GetFiles(SharedData.PathOf("motor/imagery"), $"{person}*"), .. ErdOptions, .. more]);

        Assert.Equal(trials, result.GetProperty("trials").GetInt32());
        Assert.Equal(decibels, result.GetProperty("erdDb").GetDouble(), more.Length == 0 ? 0.01 : 0.1);
        Assert.Equal(more.Length > 0, result.GetProperty("eyeComponents").GetInt32() > 0);
    }

    [Fact]
    public async Task MrcpMatchesSciPyOnRealEeg()
    {
        var result = await Cli.JsonAsync("mrcp", Dorsiflexion, "--event", "onset", "--channel", "Cz");

        Assert.Equal(50, result.GetProperty("trials").GetInt32());
        Assert.All([("bp1", -2.65), ("bp2", -8.18), ("pn", -19.6)], part => Assert.Equal(part.Item2, result.GetProperty(part.Item1).GetDouble(), 0.05));
    }

    [Theory]
    [InlineData("no marker go", "mrcp", "--event", "go", "--channel", "Cz")]
    [InlineData("no channel C9", "mrcp", "--event", "onset", "--channel", "C9")]
    [InlineData("raise --reject", "mrcp", "--event", "onset", "--channel", "Cz", "--reject", "1")]
    [InlineData("repeat one", "mrcp", "--event", "onset", "--channel", "Cz", "--laplacian", "Cz")]
    [InlineData("Nyquist", "erd", "--event", "onset", "--channel", "Cz", "--band", "8-200", "--baseline=-1,0", "--task=0,1")]
    [InlineData("unbroken signal", "erd", "--event", "onset", "--channel", "Cz", "--band", "8-12", "--baseline=-1,0", "--task=0,900")]
    [InlineData("no marker go", "analyze", "--events", "go")]
    public async Task BadInputIsRefusedWithTheFilesName(string cause, string command, params string[] options)
    {
        var message = await Cli.RefusalAsync([command, Dorsiflexion, .. options]);

        Assert.Contains("run-1.vhdr", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("$.rejectAbove", """{"rejectAbove": 100}""")]
    [InlineData("does not hold the rhythms", """{"band": {"lowHz": 30, "highHz": 3}}""")]
    [InlineData("cannot be read", "null")]
    public async Task BadSettingsAreRefused(string cause, string json)
    {
        var path = sessions.NewPath("settings.json");
        File.WriteAllText(path, json);

        Assert.Contains(cause, await Cli.RefusalAsync("analyze", "any.xdf", "--settings", path));
    }

    [Fact]
    public void APlainRecordingGetsItsMovementPotentialFromTheEmg()
    {
        var report = SimulatedSessions.Analyse(Dorsiflexion);

        // A reviewer moves the first 50 onsets to the author's 50 marks, and removes the others.
        var marks = report.Review.Trials.Where(trial => trial.Target == "onset").Select(trial => (double?)trial.OnsetSeconds).ToList();
        var reviewed = SimulatedSessions.Analyse(Dorsiflexion,
            new() { Onsets = report.Review.Onsets.Index().ToImmutableSortedDictionary(onset => onset.Item.Trial, onset => marks.ElementAtOrDefault(onset.Index)) });

        Assert.Equal(56, report.Review.Onsets.Count(onset => onset.Kept));
        Assert.True(report.Find("mrcp.cz.bp2").High < 0);
        Assert.Equal(50, reviewed.Find("mrcp.cz.bp2").Count);
        Assert.Equal(-8.18, reviewed.Find("mrcp.cz.bp2").Value, 0.05);
        Assert.Contains(report.Missing, omission => omission.What == "Attention");
    }

    [Fact]
    public void TheLimitRisesForAPersonWhoseEegIsLargeUnlessItIsSet()
    {
        var path = SharedData.PathOf("motor/imagery/S001R06.edf");

        var (automatic, set) = (SimulatedSessions.Analyse(path, new() { RemoveEyes = false }), SimulatedSessions.Analyse(path, new() { RemoveEyes = false, RejectAboveMicrovolts = 150 }));

        Assert.InRange(automatic.Find("quality.trials", "T1").Value, 80, 100);
        Assert.Equal("Too little good data", set.Headlines[0].Verdict);
    }

    [Fact]
    public async Task AnalyzeMarksEveryFileAsSimulatedAndOverwritesNothing()
    {
        var (session, folder) = (await sessions.PathAsync(TestProtocols.Brief(trials: 16)), sessions.NewPath("report"));

        var first = await Cli.JsonAsync("analyze", session, "--out", folder);
        var files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories).ToDictionary(path => path, File.ReadAllBytes);
        var second = await Cli.JsonAsync("analyze", session, "--out", folder, "--settings", Path.Combine(folder, "settings.json"), "--reject", "90");

        Assert.Equal([folder, Path.Combine(folder, "report-2")], new[] { first, second }.Select(result => result.GetProperty("folder").GetString()));
        Assert.All(files, file => Assert.Equal(file.Value, File.ReadAllBytes(file.Key)));
        Assert.Equal(90, Report.FromJson(File.ReadAllText(Path.Combine(folder, "report-2/report.json"))).Settings.RejectAboveMicrovolts);
        Assert.Equal([".csv", ".json", ".pdf", ".svg"], files.Keys.Select(Path.GetExtension).Distinct().Order());
        Assert.All(files.Keys.Where(path => Path.GetExtension(path) == ".svg"), path => Assert.Contains(XDocument.Load(path).Descendants(), element => element.Value == "Simulated"));
        Assert.All(files.Keys.Where(path => Path.GetExtension(path) == ".csv").SelectMany(path => File.ReadLines(path).Skip(1)), line => Assert.EndsWith(",Simulated", line));
        using var pdf = PdfReader.Open(first.GetProperty("pdf").GetString(), PdfDocumentOpenMode.Import);
        Assert.Equal("Brief (Simulated)", pdf.Info.Title);
    }

    [Fact]
    public void AUsersTextStaysText()
    {
        const string hostile = "=1+1,\"<script>\u0001";

        var csv = Encoding.UTF8.GetString(TableCsv.Of(new Table("t", "T", ["Condition", "dB"], [[hostile, "-2.5 (-3.1 to 0.4)"]])));
        var svg = XDocument.Parse(FigureSvg.Of(new Plot("p", hostile, new("x") { Names = [hostile] }, new("y"), [new(hostile, SeriesStyle.Bars, [0], [float.NaN])])));

        Assert.EndsWith("\"'=1+1,\"\"<script>\u0001\",-2.5,-3.1,0.4\r\n", csv);
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
        Assert.DoesNotContain("NaN", svg.ToString());
    }
}

using AoBci.Core.Analysis.Groups;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Messages;
using AoBci.Core.Statistics;
using MathNet.Numerics.Distributions;

namespace AoBci.Core.Tests.Analysis;

public class ComparisonTests
{
    private readonly Random _random = new(1);
    private int _day;

    [Fact]
    public void ThePapersTableGivesThePapersAnova()
    {
        var table = ConditionTable.Read(SharedData.PathOf("tables/frontal-alpha.csv"), null);
        var sessions = table.Values.Select((row, person) => Session($"S{person}", "hands", [.. table.Conditions.Zip(row)])).ToList();

        var report = Run(sessions, Contrast.Conditions);

        Assert.Equal(["Condition", "8.79", "2, 30"], TableOf(report, "anova").Rows[0].Take(3));
        Assert.Equal(["0.002", "0.005", "1.000"], TableOf(report, "pairs").Rows.Select(row => row[4]).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void APersonCountsOnceHoweverManySessionsTheyHad()
    {
        List<AnalysedSession> sessions =
        [
            .. Enumerable.Range(0, 9).Select(visit => Session("A", "cams", ("Before", visit), ("After", visit + 3))),
            Session("B", "cams", ("Before", 0), ("After", 1)),
            Session("C", "cams", ("Before", 0), ("After", 2)),
            Session("D", "cams", ("Before", 5)),
        ];

        var (byPerson, bySession) = (Run(sessions, Contrast.Conditions), Comparison.Run(sessions, new("m", Contrast.Conditions) { Unit = Observed.Sessions }, SourceKind.Live));

        Assert.Equal(["Before − After", "-2.00 (-4.48 to 0.48)", "t = -3.46", "2.0"], TableOf(byPerson, "tests").Rows[0].Where((_, column) => column is 0 or 2 or 3 or 4));
        Assert.Equal("D", Assert.Single(byPerson.Missing).What);
        Assert.Equal("10.0", TableOf(bySession, "tests").Rows[0][4]);
        Assert.Contains("says nothing of other people", bySession.Summary[0]);
    }

    [Fact]
    public void ArmsArePairedInACrossoverAndIndependentOtherwise()
    {
        List<AnalysedSession> Arms(Func<string, int, string> person) =>
            [.. from arm in (string[])["cams", "control"] from index in Enumerable.Range(0, 8) select Session(person(arm, index), arm, (null, Noise() + (arm == "cams" ? 3 : 0)))];
        var (crossover, parallel) = (Run(Arms((_, index) => $"P{index}"), Contrast.Protocols), Run(Arms((arm, index) => $"{arm}{index}"), Contrast.Protocols));

        Assert.Contains("aired", Assert.Single(TableOf(crossover, "tests").Rows)[1]);
        Assert.Equal(["W", "M"], TableOf(parallel, "tests").Rows.Select(row => row[1][..1]));
        Assert.All([crossover, parallel], report => Assert.Matches("^cams was [23].* higher than control", report.Summary[1]));
    }

    [Fact]
    public void AnEffectInOneArmOnlyIsAnInteraction()
    {
        var sessions = (from arm in (string[])["cams", "control"]
                        from person in Enumerable.Range(0, 12)
                        select Session($"P{person}", arm, ("Before", person + Noise()), ("After", person + Noise() + (arm == "cams" ? -4 : 0)))).ToList();

        var report = Run(sessions, Contrast.ConditionsAndProtocols);

        Assert.Equal(["Participant", "cams: Before", "cams: After", "control: Before", "control: After"], report.Sections[0].Tables[1].Headings);
        Assert.Contains(report.Summary, sentence => sentence.StartsWith("Protocol × Condition made a difference", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void AClusterIsShadedOnlyWhereCurvesDiffer(double planted)
    {
        float[] times = [.. Enumerable.Range(0, 40).Select(step => step / 10f)];
        Curve CurveOf(string condition, int points) =>
            new("c", "Curve", condition, "Time (s)", "µV", times[..points], [.. times[..points].Select(time => (float)(Noise() + (condition == "After" && time is >= 1 and <= 2 ? planted : 0)))], 10);
        var sessions = Enumerable.Range(0, 10).Select(person => Session($"P{person}", "cams", ("Before", Noise()), ("After", Noise())) with { Curves = [CurveOf("Before", 40 - person), CurveOf("After", 40)] }).ToList();

        var plot = (Plot)Comparison.Run(sessions, new("m", Contrast.Conditions) { Curve = "c" }, SourceKind.Live).Sections.Single(section => section.Id == "averages").Figures[0];

        Assert.Equal(31, plot.Series[0].X.Length);
        Assert.Equal(planted == 0 ? [] : [(1, 2)], plot.X.Guides.Select(guide => (Math.Round(guide.At), Math.Round(guide.To.Value))));
    }

    [Fact]
    public void OnePersonGivesValuesAndSaysWhyThereIsNoTest()
    {
        var report = Run([Session("A", "cams", ("Before", 1), ("After", 2))], Contrast.Conditions);

        Assert.Equal("values", Assert.Single(report.Sections).Id);
        Assert.Equal("Before − After", Assert.Single(report.Missing).What);
        Assert.Contains("only one protocol", Assert.Throws<InputException>(() => Run([Session("A", "cams", (null, 1))], Contrast.Protocols)).Message);
    }

    [Theory]
    [InlineData(0, "No measure has changed")]
    [InlineData(1, "Measure has risen steadily")]
    public void ProgressNamesATrendOnlyWhereThereIsOne(double perSession, string sentence) =>
        Assert.StartsWith(sentence, Course.Of(Enumerable.Range(0, 10).Select(visit => Session("A", "hands", (null, (perSession * visit) + Noise()))).Reverse(), SourceKind.Live, "m").Summary[^1]);

    [Fact]
    public void UnlikeSettingsAreSaid() => Assert.Contains(
        Course.Of([Session("A", "hands", (null, 1)), Session("A", "hands", (null, 2)) with { Settings = new() { RemoveEyes = false } }], SourceKind.Live).Summary,
        sentence => sentence.Contains("not all analysed with the same settings"));

    private static Report Run(List<AnalysedSession> sessions, Contrast contrast) => Comparison.Run(sessions, new("m", contrast), SourceKind.Live);

    private static Table TableOf(Report report, string id) => report.Sections.SelectMany(section => section.Tables).Single(table => table.Id == id);

    private double Noise() => Normal.Sample(_random, 0, 1);

    private AnalysedSession Session(string participant, string protocol, params (string Condition, double Value)[] values) => new(
        Guid.NewGuid(), participant, protocol, protocol, DateTime.UnixEpoch.AddDays(++_day), new(), [.. values.Select(value => new Measure("m", "Measure", "µV", value.Condition, value.Value, 10))], []);
}

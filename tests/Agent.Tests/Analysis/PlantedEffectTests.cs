using AoBci.Agent.Sources.Simulation;
using AoBci.Core.Analysis.Loading;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Sections;
using AoBci.Core.Recordings.Xdf;
using AoBci.Reports;
using static AoBci.Agent.Tests.Analysis.SimulatedSessions;

namespace AoBci.Agent.Tests.Analysis;

public sealed class PlantedEffectTests(SimulatedSessions sessions) : IClassFixture<SimulatedSessions>
{
    [Fact]
    public async Task WatchingComesBackAtItsSize()
    {
        var report = await sessions.ReportAsync(Hands);

        // Lapses of attention and the background that the Laplacian leaves both dilute the fall a little.
        Assert.All(["erd.watching.mu", "erd.watching.beta", "erd.watching.mu-beta"], id => Assert.Equal(Planted.ObservationDb, report.Find(id).Value, 0.8));
        Assert.Equal(Planted.ActionMicrovolts, report.Find("visual.amplitude.thumb").Value, 0.3);
        Assert.Equal(["Good", "Above chance", "Engaged", "Present"], report.Headlines.Select(headline => headline.Verdict));
        Assert.True(report.Find("mu-suppression.c4").Value < report.Find("mu-suppression.c3").Value - 0.5);
        Assert.InRange(report.Find("trca.components.thumb").Value, 1, 2);
        var scalp = report.Sections.SelectMany(section => section.Figures).OfType<ScalpMaps>().Single(figure => figure.Id == "scalp-beta");
        Assert.Equal("C4", scalp.Channels.Zip(scalp.Values[0]).MinBy(channel => channel.Second).First);
        Assert.Contains(report.Sections.SelectMany(section => section.Notes), note => note.Contains("10, 12, 15 and 18 Hz") && note.Contains("may mask"));
    }

    [Fact]
    public async Task NothingIsFoundWhereNothingWasPlanted()
    {
        var (watching, moving) = (await sessions.ReportAsync(Hands, "none"), await sessions.ReportAsync(Ankles, "none"));

        Assert.Equal(["Good", "Not above chance", "No clear response", "No clear response"], watching.Headlines.Select(headline => headline.Verdict));
        Assert.InRange(0, watching.Find("erd.watching.mu-beta").Low.Value, watching.Find("erd.watching.mu-beta").High.Value);
        Assert.Equal(0, watching.Find("trca.components.thumb").Value);
        Assert.InRange(0, moving.Find("mrcp.cz.bp2").Low.Value, moving.Find("mrcp.cz.bp2").High.Value);
        Assert.Contains(moving.Summary, sentence => sentence.Contains("no clear preparation"));
    }

    [Fact]
    public async Task TheMovementPotentialComesBackAtItsSizeAndDoesNotChange()
    {
        var (report, none) = (await sessions.ReportAsync(Ankles), await sessions.ReportAsync(Ankles, "none"));
        var (early, late) = (Planted.Potential[1], Planted.Potential[2]);

        // Both participants have the same background, so their difference is what was planted.
        double Found(string part) => report.Find($"mrcp.cz.{part}").Value - none.Find($"mrcp.cz.{part}").Value;
        Assert.Equal(48, report.Review.Onsets.Count(onset => onset.Kept));
        Assert.Equal(early.Microvolts / 2, Found("bp1"), 0.5);
        Assert.Equal((early.Microvolts + late.Microvolts) / 2, Found("bp2"), 0.5);
        Assert.Equal(late.Microvolts, Found("pn"), 1.5);
        Assert.Equal(early.Microvolts / 1.2, Found("slope1"), 0.5);
        Assert.Equal((late.Microvolts - early.Microvolts) / 0.6, Found("slope2"), 1.5);
        Assert.InRange(Found("bp2"), report.Find("mrcp.cz.bp2").Low.Value, report.Find("mrcp.cz.bp2").High.Value);
        Assert.Contains(report.Summary, sentence => sentence.Contains("The brain prepared") && sentence.Contains("did not clearly change"));
    }

    [Fact]
    public async Task AChangeFromBeforeToAfterIsFound()
    {
        var report = await sessions.ReportAsync(Ankles);

        // With the onsets of the first block moved into the quiet before each countdown, only the second has a potential.
        var moved = Analyse(await sessions.PathAsync(Ankles),
            new() { Onsets = report.Settings.Onsets.SetItems(report.Review.Onsets.Take(24).Select(onset => KeyValuePair.Create(onset.Trial, onset.Seconds - 2.5))) });

        Assert.Contains(moved.Summary, sentence => sentence.Contains("stronger in “After”"));
        Assert.Contains(moved.Sections.SelectMany(section => section.Figures).OfType<Plot>().Single(figure => figure.Id == "mrcp-cz").X.Guides, cluster => cluster.At < 0 && cluster.To > 0);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task IcaRemovesTheBlinksAndKeepsTheErd(bool withEog)
    {
        var path = await sessions.PathAsync(Hands);
        path = withEog ? path : sessions.Altered(path, chunk => chunk is XdfChunk.Texts texts
            ? texts with { Values = Array.ConvertAll(texts.Values, text => text.Replace("\"VEOG\",\"HEOG\"", "\"\",\"\"")) } : chunk);
        var recorded = Recorded.Read(path, 250, _ => { });
        float[] Forehead(bool removeEyes) => new CleanEeg(recorded, new() { RemoveEyes = removeEyes }, new()).Broad.Microvolts[recorded.Eeg.IndexOf("Fpz").Value];

        var (cleaned, kept) = (Analyse(path), Analyse(path, new() { RemoveEyes = false }));

        Assert.Contains(withEog ? "VEOG" : "as blinks do", Assert.Single(cleaned.Review.Components, component => !component.Kept).Fault);
        Assert.Equal(0, Forehead(removeEyes: false).Zip(Forehead(removeEyes: true)).Where(sample => sample.First > 60).Average(sample => sample.Second), 2.0);
        Assert.Equal(kept.Find("erd.watching.mu-beta").Value, cleaned.Find("erd.watching.mu-beta").Value, 0.05);
    }

    [Theory]
    [InlineData("sit-stand-imagery", 10, "erd.imagery.mu", "accuracy.observation-imagery", "pseudo-online.tpr")]
    [InlineData("sit-stand-execution", 10, "mrcp.cz.bp2", "accuracy.observation-movement", "pseudo-online.fpr")]
    [InlineData("watch-game", 6, "mu-suppression.c3", "accuracy.watching-rest", "visual.snr.flicker", "game.score")]
    [InlineData("cams", 8, "mrcp.c1.pn", "erd.watching.beta", "accuracy.cca", "itr")]
    public async Task EachParadigmGetsItsPapersAnalysesUnderAnyName(string preset, int trials, params string[] measures)
    {
        var protocol = TestProtocols.Shortened(preset, blocks: 2, trials);

        var report = await sessions.ReportAsync(protocol with
        {
            Blocks = [.. protocol.Blocks.Select(block => protocol.Decoding.Sliding is not null
            && block.Decoder is not null ? block with { Decoder = "auto" } : block)]
        });

        Assert.Empty(report.Missing);
        Assert.Subset(report.Measures.Select(measure => measure.Id).ToHashSet(), measures.ToHashSet());
        Assert.Distinct(report.Measures.Select(measure => (measure.Id, measure.Condition)));
        Assert.Distinct(ReportFolder.FilesOf(report).Select(file => file.Name));
    }
}

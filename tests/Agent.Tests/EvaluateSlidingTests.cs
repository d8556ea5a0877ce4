using System.Text.Json;

namespace AoBci.Agent.Tests;

public class EvaluateSlidingTests
{
    private const string SitStandChannels = "FCz,C3,Cz,C4,CP3,CPz,CP4,P3,Pz,P4,POz";

    private static readonly string[] Imaginers = ["S001", "S042", "S002"];

    private static string Dorsiflexion => SharedData.PathOf("motor/dorsiflexion/run-1.vhdr");

    [Theory]
    [InlineData("fbcsp-svm", 0.86)]
    [InlineData("auto", 0.93)]
    public async Task ImageryIsDecodedAsWellAsRequired(string decoder, double least)
    {
        var accuracies = new List<double>();
        foreach (var person in Imaginers)
        {
            var result = await Cli.JsonAsync(Motor(Imagery(person), $"--classes T1,T2 --decoder {decoder} --window 2 --step 0.2 --from 0 --to 4 --channels {SitStandChannels}"));
            Assert.Equal(45 * 11, result.GetProperty("windows").GetInt32());
            accuracies.Add(Number(result, "accuracy"));
        }

        Assert.InRange(accuracies.Average(), least, 1);
    }

    [Theory]
    [InlineData("csp-svm", 0.67)]
    [InlineData("auto", 0.76)]
    public async Task WatchingIsDetectedAsWellAsRequired(string decoder, double least)
    {
        var accuracies = new List<double>();
        foreach (var folder in Directory.GetDirectories(SharedData.PathOf("visual"), "exoskeleton-*"))
        {
            string[] options = $"--watching 13Hz --rest rest --frequency 13 --decoder {decoder} --from 1 --to 5".Split(' ');
            accuracies.Add(Number(await Cli.JsonAsync(["evaluate", "watch", .. Directory.GetFiles(folder, "*.vhdr"), .. options]), "accuracy"));
        }

        Assert.InRange(accuracies.Average(), least, 1);
    }

    [Fact]
    public async Task OneRunIsSplitByTrial()
    {
        var result = await Cli.JsonAsync(Motor([Imagery("S001")[0]], $"--classes T1,T2 --decoder auto --from 0 --to 3 --channels {SitStandChannels}"));

        Assert.Equal("leave-one-trial-out", result.GetProperty("validation").GetString());
        Assert.InRange(Number(result, "trialAccuracy"), Number(result, "trialChanceThreshold"), 1);
    }

    [Fact]
    public async Task TheImageryCascadeStreamsFiftySixWindowsATrial()
    {
        string[] options = $"--rest T1@-9 --observation T1@-5 --imagery T1 --decoder auto --channels {SitStandChannels}".Split(' ');

        var result = await Cli.JsonAsync(["evaluate", "cascade", .. Imagery("S042"), .. options]);

        var trial = result.GetProperty("decisions").EnumerateArray().Take(56).ToList();
        Assert.Single(trial.DistinctBy(window => Number(window, "trialSeconds")));
        Assert.Equal(13, Number(trial[^1], "endSeconds") - Number(trial[0], "trialSeconds"), 0.01);
        Assert.Equal([15, 20, 16, 5], new[] { "T1@-9", "T1@-5", "T1", null }.Select(phase => trial.Count(window => window.GetProperty("cued").GetString() == phase)));
        Assert.InRange(Number(result, "tpr"), Number(result, "fpr") + 0.2, 1);
    }

    [Fact]
    public async Task ExecutedMovementsAreFoundFromTheirEmgOnsets()
    {
        var result = await Cli.JsonAsync(["evaluate", "cascade", Dorsiflexion, .. "--emg EMG --observation emg@-4.5 --execution emg --decoder auto".Split(' ')]);

        Assert.InRange(Number(result, "tpr"), 0.6, 1);
        Assert.InRange(Number(result, "fpr"), 0, 0.3);
    }

    [Fact]
    public async Task EmgOnsetsAreComparedWithMarks()
    {
        var result = await Cli.JsonAsync("emg", Dorsiflexion, "--method", "high-band", "--compare", "onset");

        Assert.InRange(Number(result, "matched"), 45, Number(result, "marked"));
        Assert.Contains("Name one of", await Cli.RefusalAsync("emg", Imagery("S001")[0]));
    }

    [Theory]
    [InlineData("--classes T1,T9 --decoder auto --from 0 --to 4", "no marker T9. Choose among: T0")]
    [InlineData("--classes T1 --decoder auto --from 0 --to 4", "two or more different classes")]
    [InlineData("--classes T1,T2 --decoder magic --from 0 --to 4", "fbcsp-svm, auto")]
    [InlineData("--classes T1,T2 --decoder auto --from 0 --to 1", "does not fit")]
    [InlineData("--classes T1,T2 --decoder auto --from 0 --to 4 --step 0", "step of at least one")]
    [InlineData("--classes T1,T2 --decoder auto --from 500 --to 504", "No window lies inside")]
    [InlineData("--classes T1,T2 --decoder auto --from 0 --to 4 --validation leave-one-run-out", "One run cannot")]
    public async Task BadOptionsAreRefusedInOneLine(string options, string cause) => Assert.Contains(cause, await Cli.RefusalAsync(Motor([Imagery("S001")[0]], options)));

    private static string[] Imagery(string person) => [.. Directory.GetFiles(SharedData.PathOf("motor/imagery"), $"{person}*").Order()];

    private static string[] Motor(string[] runs, string options) => ["evaluate", "motor", .. runs, .. options.Split(' ')];

    private static double Number(JsonElement result, string name) => result.GetProperty(name).GetDouble();
}

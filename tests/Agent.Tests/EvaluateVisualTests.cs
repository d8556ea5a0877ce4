using System.Text.Json;

namespace AoBci.Agent.Tests;

public class EvaluateVisualTests
{
    [Fact]
    public async Task EnsembleTrcaMeetsTheReferenceOnOpenVep()
    {
        var result = await Cli.JsonAsync(OpenVep("etrca", "--band", "6-55"));

        Assert.Equal(320, result.GetProperty("trials").GetInt32());
        Assert.InRange(Accuracy(result), 0.57, 1);
        Assert.Equal(320, result.GetProperty("predictions").GetArrayLength());
        Assert.Equal(8, result.GetProperty("channels").GetArrayLength());
        Assert.Equal(Accuracy(result), result.GetProperty("confusion").EnumerateArray().Select((row, cued) => row[cued].GetInt32()).Sum() / 320.0);
    }

    [Theory]
    [InlineData("tdca", 0.68)]
    [InlineData("auto", 0.72)]
    public async Task DefaultsBeatTheBestEnsembleTrcaOnOpenVep(string decoder, double least)
    {
        var result = await Cli.JsonAsync(OpenVep(decoder));

        Assert.InRange(Accuracy(result), least, 1);
        Assert.Empty(result.GetProperty("warnings").EnumerateArray());
    }

    [Fact]
    public async Task AutoHoldsUpAndWarnsWhereTheResponseIsNotPhaseLocked()
    {
        string[] people = ["01", "02", "03", "08"];

        var results = await Task.WhenAll(people.Select(person => Cli.JsonAsync(Exoskeleton(person, 2, "auto"))));

        Assert.InRange(results.Average(Accuracy), 0.85, 1);
        Assert.All(results, result => Assert.Contains("not phase-locked", result.GetProperty("warnings").GetRawText()));
    }

    [Theory]
    [InlineData("leave-one-run-out")]
    [InlineData("sequential")]
    public async Task DynamicStoppingShortensTheTrials(string validation)
    {
        var result = await Cli.JsonAsync(Exoskeleton("03", 2, "auto", "--dynamic-stopping", "--validation", validation));

        Assert.InRange(Accuracy(result), 0.85, 1);
        Assert.InRange(result.GetProperty("meanDecisionSeconds").GetDouble(), 1.5, 2.5);
    }

    [Theory]
    [InlineData("auto", "untrained")]
    [InlineData("cca", "untrained")]
    [InlineData("etrca", "trial-folds")]
    public async Task ASingleRunIsSplitByTrialOnlyIfTheDecoderNeedsTraining(string decoder, string validation)
    {
        var result = await Cli.JsonAsync(Exoskeleton("03", 1, decoder));

        Assert.Equal(validation, result.GetProperty("validation").GetString());
        Assert.Equal(24, result.GetProperty("trials").GetInt32());
        Assert.Equal(validation == "trial-folds", result.GetProperty("warnings").GetRawText().Contains("split by trial"));
    }

    [Fact]
    public async Task TrainingOnOneRunJudgesEachTrialOnceForEveryOtherRun()
    {
        var result = await Cli.JsonAsync(OpenVep("etrca", "--validation", "train-on-one-run"));

        Assert.Equal(4 * 320, result.GetProperty("trials").GetInt32());
        Assert.InRange(Accuracy(result), result.GetProperty("chanceThreshold").GetDouble(), 0.5);
    }

    [Fact]
    public async Task ASweepShowsAccuracyRisingWithTheWindow()
    {
        var byWindow = (await Cli.JsonAsync(Exoskeleton("03", 2, "fbcca", "--sweep", "0.25,3"))).GetProperty("byWindow");

        Assert.True(Accuracy(byWindow[1]) > Accuracy(byWindow[0]) + 0.2);
    }

    [Fact]
    public async Task APersonGetsATable()
    {
        var run = await Cli.RunAsync(Exoskeleton("03", 2, "cca", "--channels", "oz,EEG O1"));

        Assert.Contains("Oz O1", run.Output);
        Assert.Contains("of 48 trials", run.Output);
        Assert.Contains("21Hz", run.Output);
    }

    [Theory]
    [InlineData("lda", "--harmonics", "2", "Choose among: cca, fbcca")]
    [InlineData("cca", "--band", "6-200", "Nyquist")]
    [InlineData("cca", "--band", "wide", "such as 6-55")]
    [InlineData("cca", "--band", "2-15", "17Hz lies above the band")]
    [InlineData("cca", "--channels", "Oz,Cz", "run-1.vhdr: There is no channel Cz")]
    [InlineData("cca", "--harmonics", "0", "Choose from 1")]
    [InlineData("cca", "--sweep", "0.01", "too short")]
    [InlineData("cca", "--validation", "none", "leave-one-run-out")]
    [InlineData("cca", "--validation", "leave-one-run-out", "Give more runs")]
    [InlineData("cca", "--validation", "sequential", "Choose auto")]
    [InlineData("etrca", "--validation", "untrained", "needs training")]
    public async Task BadOptionsAreRefusedWithTheRemedy(string decoder, string option, string value, string message) =>
        Assert.Contains(message, await Cli.RefusalAsync(Exoskeleton("03", 1, decoder, option, value)));

    [Theory]
    [InlineData("exoskeleton-03/run-1.vhdr", "given twice")]
    [InlineData("openvep/run-1.vhdr", "no channel Oz")]
    public async Task RunsThatDoNotBelongTogetherAreRefused(string other, string message) =>
        Assert.Contains(message, await Cli.RefusalAsync(Exoskeleton("03", 1, "cca", SharedData.PathOf($"visual/{other}"))));

    private static double Accuracy(JsonElement result) => result.GetProperty("accuracy").GetDouble();

    private static string[] OpenVep(string decoder, params string[] more) =>
        Evaluate("openvep", 5, decoder, ["--window", "1", "--latency", "0.14", "--mains", "60", .. more]);

    private static string[] Exoskeleton(string person, int runs, string decoder, params string[] more) =>
        Evaluate($"exoskeleton-{person}", runs, decoder, ["--window", "2", "--latency", "1", "--mains", "50", .. more]);

    private static string[] Evaluate(string folder, int runs, string decoder, string[] options) =>
    [
        "evaluate", "visual", .. Enumerable.Range(1, runs).Select(run => SharedData.PathOf($"visual/{folder}/run-{run}.vhdr")),
        "--targets", SharedData.PathOf($"visual/{folder}/targets.csv"), "--decoder", decoder, .. options,
    ];
}

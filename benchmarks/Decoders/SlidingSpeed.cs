using System.Diagnostics;
using System.Text.Json;
using AoBci.Core.Analysis;
using AoBci.Core.Analysis.Sliding;
using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Classifiers;
using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Recordings;

namespace AoBci.Benchmarks.Decoders;

/// <summary>The motor and watching decoders beside the same in SciPy and scikit-learn, on public recordings.</summary>
internal static class SlidingSpeed
{
    private const string Data = "../shared/data";
    private const int RivalRounds = 50;

    public static void Run()
    {
        if (!Directory.Exists(Data))
        {
            Console.WriteLine($"The motor benchmark needs the public recordings in {Data}. Run it from the root of the checkout.");
            return;
        }

        var imagery = Load("motor/imagery", "S002*", "FCz,C3,Cz,C4,CP3,CPz,CP4,P3,Pz,P4,POz".Split(','), ["T1", "T2"], 2, 0.2);
        var watching = Load("visual/exoskeleton-01", "*.vhdr", null, ["13Hz", "rest"], 1, 0.1);
        Console.WriteLine("Motor: 11 channels, 2 s at 160 Hz, 30 trials. Watch: 8 channels, 1 s at 256 Hz, 16 trials. Medians in ms.");
        Console.WriteLine("| decoder | decide | scikit-learn | ratio | train | largest difference in scores |");
        foreach (var (family, scene) in new[] { (DecoderFamily.Motor, imagery), (DecoderFamily.Watch, watching) })
        {
            SlidingDecoders.Names(family).ToList().ForEach(name => Decisions(SlidingDecoders.Find(family, name), scene));
        }

        Grid(imagery);
    }

    private static Scene Load(string folder, string pattern, string[]? channels, string[] classes, double windowSeconds, double stepSeconds)
    {
        var runs = EegRun.Of([.. Directory.GetFiles(Path.Combine(Data, folder), pattern).Order().Select(path => RecordingFile.Read(path))], channels);
        var setup = new SlidingSetup(classes, runs[0].Labels, runs[0].SampleRateHz, windowSeconds, stepSeconds) { FlickerHz = 13 };
        var isTested = Cue.Find(runs, classes).ToLookup(cue => cue.Run == runs[^1]);
        return new Scene(
            setup,
            new Calibration([.. isTested[false].Select(cue => new LabelledEpoch(cue.Run.Cut(cue.OnsetSeconds, setup.TrialLayout(0, 4))!, cue.Target))], []),
            [.. isTested[true].Select(cue => cue.Run.Cut(cue.OnsetSeconds, setup.WindowLayouts(1, 4)[0])!)]);
    }

    private static void Decisions(Recipe recipe, Scene scene)
    {
        var decoder = new SlidingDecoder(recipe, scene.Setup);
        var trainMs = Timing.MedianMs(_ => decoder.Train(scene.Calibration));
        var decideMs = Timing.MedianMs(run => decoder.Decide(scene.Tests[run % scene.Tests.Length]));
        var (projections, standardiser, rule) = SavedDecoder.Read(decoder.Save(), recipe, scene.Setup)[0];
        var rival = RunRival(new
        {
            rateHz = scene.Setup.SampleRateHz,
            scene.Setup.WindowSamples,
            tangent = projections[0].Passband.Kind == FeatureKind.Tangent,
            bands = projections.Select(projection => new
            {
                projection.Passband.Order,
                edgesHz = new[] { projection.Passband.Band.LowHz, projection.Passband.Band.HighHz },
                filters = Enumerable.Range(0, projection.Filters.Rows).Select(row => projection.Filters[row].ToArray()),
            }),
            standardiser.Offsets,
            standardiser.Scales,
            kernel = $"{rule.Kernel.Kind}".ToLowerInvariant(),
            rule.Kernel.Gamma,
            rule.SupportVectors,
            rule.Coefficients,
            rule.Bias,
            epochs = scene.Tests.Select(epoch => epoch.Microvolts),
            rounds = RivalRounds,
        });
        var difference = scene.Tests.Zip(rival.Values).Max(pair =>
        {
            decoder.Reset();
            return Math.Abs(decoder.Decide(pair.First).Scores[1] - pair.Second);
        });
        var rivalMs = 1000 * rival.Seconds;
        Console.WriteLine($"| {recipe.Family} {recipe.Name} | {decideMs:0.000} | {rivalMs:0.000} | {rivalMs / decideMs:0.0} | {trainMs:0} | {difference:0e0} |");
    }

    /// <summary>In processor time, so that our use of several cores gains nothing.</summary>
    private static void Grid(Scene scene)
    {
        var bands = SlidingDecoders.Find(DecoderFamily.Motor, "fbcsp-svm").Bands(scene.Setup);
        var training = new TrainingWindows(bands, WindowHarvest.Gather(scene.Calibration, scene.Setup, bands), 1);
        var folds = CspSvm.Folds(training);
        var start = Environment.CpuUsage.TotalTime;
        var best = SvmGrid.Search(folds, training.Positive);
        var seconds = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
        var rival = RunRival(new { folds, training.Positive });
        Console.WriteLine(
            $"Grid search, {folds.Length} folds of {training.Windows.Count} windows: {seconds:0.000} s of processor time against {rival.Seconds:0.000} s, " +
            $"ratio {rival.Seconds / seconds:0.0}. Best accuracy {best.Accuracy:0.000} against {rival.Values[0]:0.000}.");
    }

    private static RivalResult RunRival(object request)
    {
        using var python = Process.Start(new ProcessStartInfo("/usr/bin/python3", [Path.Combine(AppContext.BaseDirectory, "sliding_rival.py")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OPENBLAS_NUM_THREADS"] = "1" },
        })!;
        python.StandardInput.Write(JsonSerializer.Serialize(request, JsonSerializerOptions.Web));
        python.StandardInput.Close();
        return JsonSerializer.Deserialize<RivalResult>(python.StandardOutput.ReadToEnd(), JsonSerializerOptions.Web)!;
    }

    private sealed record Scene(SlidingSetup Setup, Calibration Calibration, Epoch[] Tests);

    private sealed record RivalResult(double Seconds, double[] Values);
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Tests.Decoding.Visual;

namespace AoBci.Benchmarks.Decoders;

/// <summary>Each visual decoder beside the same algorithm in NumPy and SciPy, on the same raw epochs.</summary>
internal static class VisualSpeed
{
    // Debian's SciPy belongs to this interpreter, not to the first on the PATH.
    private const string Python = "/usr/bin/python3";

    public static void Run()
    {
        var eeg = new GeneratedEeg { RateHz = 1000, WindowSeconds = 2.5 };
        var (calibration, tests) = (eeg.Run(7, seed: 1), eeg.Run(7, seed: 2).Trials);
        Console.WriteLine("4 targets, 6 channels, 2.5 s at 1000 Hz, 28 trials. Medians in ms.");
        Console.WriteLine("| decoder | decide | NumPy | ratio | train | NumPy | ratio | first training | largest difference in scores |");
        foreach (var name in VisualDecoders.Names)
        {
            var decoder = (IStoredDecoder)VisualDecoders.Create(name, eeg.Setup);
            var firstMs = Timing.OnceMs(() => decoder.Train(calibration));
            var learns = decoder.Channels > 0;
            double? trainMs = learns ? Timing.MedianMs(_ => decoder.Train(calibration)) : null;
            var decideMs = Timing.MedianMs(run => decoder.Decide(tests[run % tests.Count].Epoch));
            var rival = decoder is IAdaptiveVisualDecoder ? null : RunRival(decoder.Plan, calibration, tests);
            var difference = rival?.Scores.Zip(tests).SelectMany(pair => pair.First.Zip(decoder.Decide(pair.Second.Epoch).Scores, (theirs, ours) => Math.Abs(theirs - ours))).Max();
            Console.WriteLine(
                $"| {name} | {decideMs:0.000} | {rival?.DecideMs:0.00} | {rival?.DecideMs / decideMs:0.0} | {trainMs:0.0} | {rival?.TrainMs:0.0} | {rival?.TrainMs / trainMs:0.0} " +
                $"| {(learns ? firstMs : null):0} | {difference:0e0} |");
        }
    }

    private static RivalResult RunRival(VisualPlan plan, Calibration calibration, IReadOnlyList<LabelledEpoch> tests)
    {
        var request = JsonSerializer.Serialize(
            new
            {
                plan.Recipe.Name,
                plan.Setup.SampleRateHz,
                plan.Setup.MainsHz,
                plan.Decimation,
                plan.SubBands,
                tonesHz = plan.Tones.Select(tones => tones.Select(tone => tone.Hz)),
                plan.Setup.Layout,
                channels = calibration.Continuous[0].Length,
                labels = calibration.Trials.Select(trial => trial.Target),
                testCount = tests.Count,
            },
            JsonSerializerOptions.Web);

        // On matrices this small, more BLAS threads only slow NumPy down.
        using var python = Process.Start(new ProcessStartInfo(Python, [Path.Combine(AppContext.BaseDirectory, "visual_rival.py"), request])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OPENBLAS_NUM_THREADS"] = Environment.GetEnvironmentVariable("OPENBLAS_NUM_THREADS") ?? "1" },
        })!;
        foreach (var channel in calibration.Trials.Concat(tests).SelectMany(trial => trial.Epoch.Microvolts).Concat(calibration.Continuous[0]))
        {
            python.StandardInput.BaseStream.Write(MemoryMarshal.AsBytes(channel.AsSpan()));
        }

        python.StandardInput.Close();
        return JsonSerializer.Deserialize<RivalResult>(python.StandardOutput.ReadToEnd(), JsonSerializerOptions.Web)!;
    }

    private sealed record RivalResult(double DecideMs, double? TrainMs, double[][] Scores);
}

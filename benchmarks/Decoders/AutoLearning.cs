using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Tests.Decoding.Visual;

namespace AoBci.Benchmarks.Decoders;

/// <summary>What <c>auto</c> costs at its fullest: 400 trials into a session, with two earlier sessions behind it.</summary>
internal static class AutoLearning
{
    private const int SessionTrials = 400;

    public static void Run()
    {
        var hands = new GeneratedEeg { RateHz = 1000, WindowSeconds = 2.5 };
        GeneratedEeg[] scenes =
        [
            hands, hands with { Channels = 32 }, hands with { Channels = 64 },
            new() { FrequenciesHz = [.. Enumerable.Range(0, 32).Select(target => new[] { 8 + (0.25 * target) })], Channels = 8, WindowSeconds = 1 },
        ];
        Console.WriteLine($"auto after {SessionTrials} trials and two earlier sessions. Medians in ms.");
        Console.WriteLine("| targets | channels | window | learn one trial | decide | saved (kB) |");
        foreach (var eeg in scenes)
        {
            var run = eeg.Run(3, seed: 1);
            var decoder = VisualDecoders.Create("auto", eeg.Setup);
            for (var session = 0; session < 2; session++)
            {
                decoder.Train(run);
                decoder = VisualDecoders.Restore("auto", eeg.Setup, eeg.Channels, VisualDecoders.Save(decoder));
            }

            // The cost does not depend on what the trials hold, so a few are repeated.
            LabelledEpoch Trial(int index) => run.Trials[index % run.Trials.Count];
            decoder.Train(new Calibration([.. Enumerable.Range(0, SessionTrials).Select(Trial)], []));
            var learnMs = Timing.MedianMs(index => ((IAdaptiveVisualDecoder)decoder).Learn(Trial(index)));
            var decideMs = Timing.MedianMs(index => decoder.Decide(Trial(index).Epoch));
            Console.WriteLine(
                $"| {eeg.FrequenciesHz.Length} | {eeg.Channels} | {eeg.WindowSeconds} s at {eeg.RateHz} Hz | {learnMs:0} | {decideMs:0.00} | {VisualDecoders.Save(decoder).Length / 1000} |");
        }
    }
}

using AoBci.Core.Decoding.Visual;
using AoBci.Core.Tests.Decoding.Visual;

namespace AoBci.Benchmarks.Decoders;

/// <summary>Accuracy on the kinds of response for which there is no public recording.</summary>
internal static class GeneratedAccuracy
{
    private const int People = 8;
    private const int TrainingTrials = 5;
    private const int TestTrials = 10;

    public static void Run()
    {
        var hands = new GeneratedEeg { HarmonicMicrovolts = [1.6, 0.8] };
        (string Name, GeneratedEeg Eeg)[] scenes =
        [
            ("4.3–6 Hz, at 1200 Hz", hands with { RateHz = 1200 }),
            ("second harmonic, at 500 Hz", hands with { RateHz = 500, FrequenciesHz = [[5], [6], [7.5], [60.0 / 7]], HarmonicMicrovolts = [0.2, 1.4] }),
            ("two frequencies a target", hands with { FrequenciesHz = [[6, 7.5], [6, 60.0 / 7], [5, 7.5], [5, 60.0 / 7]] }),
            ("not phase-locked", hands with { JitterSeconds = 1, HarmonicMicrovolts = [2.4, 1.2] }),
            ("64 channels, weak", hands with { Channels = 64, HarmonicMicrovolts = [0.25, 0.12] }),
            ("no response", hands with { HarmonicMicrovolts = [] }),
        ];
        Console.WriteLine($"Accuracy in % over {People} generated people: 4 targets, 2 s, {TrainingTrials} training and {TestTrials} test trials of each.");
        Console.WriteLine($"| response | {string.Join(" | ", VisualDecoders.Names)} |");
        foreach (var (title, scene) in scenes)
        {
            var accuracies = Enumerable.Range(1, People).Select(person => Accuracies(scene with { Person = person })).ToList();
            Console.WriteLine($"| {title} | {string.Join(" | ", VisualDecoders.Names.Select((_, decoder) => $"{100 * accuracies.Average(person => person[decoder]):0}"))} |");
        }
    }

    private static double[] Accuracies(GeneratedEeg eeg)
    {
        var (training, test) = (eeg.Run(TrainingTrials, seed: 1), eeg.Run(TestTrials, seed: 2));
        return [.. VisualDecoders.Names.Select(name => eeg.Trained(name, training).Accuracy(test))];
    }
}

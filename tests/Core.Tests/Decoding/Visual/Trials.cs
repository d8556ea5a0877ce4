using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;

namespace AoBci.Core.Tests.Decoding.Visual;

internal static class Trials
{
    public static IVisualDecoder Trained(this GeneratedEeg eeg, string name, Calibration calibration)
    {
        var decoder = VisualDecoders.Create(name, eeg.Setup);
        decoder.Train(calibration);
        return decoder;
    }

    public static double Accuracy(this IVisualDecoder decoder, Calibration run) => run.Trials.Average(trial => decoder.Decide(trial.Epoch).Target == trial.Target ? 1.0 : 0);

    public static double[] Scores(this IVisualDecoder decoder, Calibration run) => [.. run.Trials.SelectMany(trial => decoder.Decide(trial.Epoch).Scores)];

    /// <summary>A copy after <paramref name="change"/> has been at its samples, [channel][sample].</summary>
    public static Epoch With(this Epoch epoch, Action<double[][]> change) => epoch with { Microvolts = Changed(epoch.Microvolts, change) };

    public static Calibration With(this Calibration run, Action<double[][]> change) =>
        new([.. run.Trials.Select(trial => trial with { Epoch = trial.Epoch.With(change) })], [.. run.Continuous.Select(stretch => Changed(stretch, change))]);

    public static Epoch CutTo(this Epoch epoch, int windowSamples) =>
        epoch with { Microvolts = [.. epoch.Microvolts.Select(channel => channel[..(epoch.LeadInSamples + windowSamples)])] };

    private static double[][] Changed(double[][] samples, Action<double[][]> change)
    {
        double[][] copy = [.. samples.Select(channel => channel.ToArray())];
        change(copy);
        return copy;
    }
}

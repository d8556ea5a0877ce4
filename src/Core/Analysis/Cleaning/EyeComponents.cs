using System.Numerics.Tensors;
using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Analysis.Cleaning;

/// <summary>ICA fitted to a bounded sample of a recording, with the components that come from the eyes marked.</summary>
internal sealed record EyeComponents(Ica Ica, IReadOnlyList<Component> Components)
{
    private const int MostSamples = 24_000;
    private const int FewestChannels = 3;
    private const double FewestSeconds = 20;
    private const double WildMicrovolts = 1000;
    private const double LeastCorrelation = 0.5;
    private const double SureCorrelation = 0.8;

    // EEG is near Gaussian, with an excess kurtosis of 0. Blinks are rare and large.
    private const double BlinkKurtosis = 2;
    private const double GlanceMicrovolts = 10;
    private const double FrontalY = 0.35;

    public IReadOnlyList<int> Marked => [.. Enumerable.Range(0, Components.Count).Where(component => Components[component].EyeReason is not null)];

    /// <summary>Whether there is anything to tell the eyes by.</summary>
    public static bool CanMark(Continuous eeg, IReadOnlyList<Continuous> eog) => eog.Count > 0 || eeg.Labels.Any(IsFrontal);

    /// <param name="eeg">Good channels, band-passed, as is <paramref name="eog"/>.</param>
    /// <exception cref="InputException">There are too few channels, or too little signal.</exception>
    public static EyeComponents Find(Continuous eeg, IReadOnlyList<Continuous> eog)
    {
        var step = Math.Max(1, (double)eeg.Length / MostSamples);
        int[] chosen = [.. Enumerable.Range(0, Math.Min(MostSamples, eeg.Length)).Select(index => (int)(index * step))
            .Where(at => eeg.Microvolts.All(channel => Math.Abs(channel[at]) < WildMicrovolts))];
        if (eeg.Labels.Count < FewestChannels || chosen.Length * step < FewestSeconds * eeg.RateHz)
        {
            throw new InputException($"ICA needs {FewestSeconds} s of usable signal on at least {FewestChannels} good channels. Go without it, or record more.");
        }

        var sample = new RowMatrix([.. eeg.Microvolts.SelectMany(channel => chosen.Select(at => (double)channel[at]))], 0, eeg.Labels.Count, chosen.Length, chosen.Length);
        sample.CentreRows();
        var ica = Ica.Fit(sample);
        var sources = Products.Multiply(ica.Filters, sample, new Scratch());
        var electrodes = eog.SelectMany(signal => signal.Labels.Select((label, channel) => (label, At(signal, channel, eeg, chosen)))).ToList();
        var total = sample.Dot(sample) / sample.Columns;
        return new(ica, [.. Enumerable.Range(0, sources.Rows).Select(component =>
        {
            var (source, map) = (sources[component].ToArray(), ica.Maps[component].ToArray());
            return new Component(map, TensorPrimitives.SumOfSquares<double>(map) / total, ByEog(source, electrodes) ?? ByForehead(source, map, eeg.Labels, sample));
        })]);
    }

    private static bool IsFrontal(string label) => Electrodes.Position(label)?.Y > FrontalY;

    /// <summary>Another signal at the moments of the EEG's samples, with 0 where it has none.</summary>
    private static double[] At(Continuous other, int channel, Continuous eeg, int[] samples)
    {
        var stretch = 0;
        return Array.ConvertAll(samples, sample =>
        {
            while (sample >= eeg.Stretches[stretch].End)
            {
                stretch++;
            }

            var seconds = eeg.Stretches[stretch].SecondsAt(sample);
            return other.StretchAt(seconds) is { } own && other.Microvolts[channel][own.SampleAt(seconds)] is var value && float.IsFinite(value) ? (double)value : 0;
        });
    }

    private static string? ByEog(double[] source, List<(string Label, double[] Samples)> eog) =>
        eog.Select(electrode => (electrode.Label, R: Math.Abs(Correlation.Pearson(source, electrode.Samples))))
            .Where(match => match.R >= (source.Kurtosis() >= BlinkKurtosis ? LeastCorrelation : SureCorrelation))
            .OrderByDescending(match => match.R).Select(match => $"It follows {match.Label} (r = {match.R:0.00}).").FirstOrDefault();

    private static string? ByForehead(double[] source, double[] map, IReadOnlyList<string> labels, RowMatrix sample)
    {
        var (high, low) = (TensorPrimitives.IndexOfMax<double>(map), TensorPrimitives.IndexOfMin<double>(map));
        if (!IsFrontal(labels[high]))
        {
            return null;
        }

        // Blinks reach the whole forehead, where a loose electrode would show on its own.
        var spreads = labels.Count(IsFrontal) == 1 || map.Count(weight => weight > map[high] / 4) > 1;
        var r = Correlation.Pearson(source, sample[high].ToArray());
        if (spreads && r >= LeastCorrelation && source.Kurtosis() >= BlinkKurtosis)
        {
            return $"It is largest at {labels[high]}, follows it (r = {r:0.00}) and comes in brief peaks, as blinks do.";
        }

        var opposed = IsFrontal(labels[low]) && map[low] < -map[high] / 3 && Electrodes.Position(labels[high])?.X * Electrodes.Position(labels[low])?.X < 0;
        return opposed && map[high] - map[low] >= GlanceMicrovolts && Correlation.Pearson(source, sample[high].ToArray().Zip(sample[low].ToArray(), (a, b) => a - b)) >= LeastCorrelation
            ? $"It swings between {labels[high]} and {labels[low]}, as sideways glances do."
            : null;
    }
}

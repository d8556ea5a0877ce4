using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// Every target's tones in one list. A signal's coefficient at a tone is a row [2 × component]: its products with the cosine,
/// then with the sine, scaled so that white noise of unit variance gives unit variance. Threads may share one.
/// </summary>
internal sealed class ToneBank
{
    private readonly RowMatrix _waves;
    private readonly int[] _firsts;
    private readonly double[] _harmonicWeights;

    public ToneBank(VisualPlan plan)
    {
        Plan = plan;
        Tones = [.. plan.Tones.SelectMany(tones => tones)];
        TargetOf = [.. plan.Tones.SelectMany((tones, target) => tones.Select(_ => target))];
        _firsts = [.. plan.Tones.Select((_, target) => Array.IndexOf(TargetOf, target)), Tones.Length];
        _harmonicWeights = [.. Tones.Select(tone => Math.Exp(-Math.Pow(tone.Harmonic - 1, 2) / 3))];
        _waves = ReferenceBank.Waves([.. Tones.Select(tone => tone.Hz)], plan.WindowSamples, plan.RateHz);
    }

    public VisualPlan Plan { get; }

    public Tone[] Tones { get; }

    public int[] TargetOf { get; }

    /// <summary>[2 × tone, sample] for one target.</summary>
    public RowMatrix WavesOf(int target, int samples) => _waves.SliceRows(2 * _firsts[target], 2 * Plan.Tones[target].Length).SliceColumns(0, samples);

    /// <summary>[2 × tone, component] for a signal [component, sample], at one target's tones or at all. Each two rows are one coefficient.</summary>
    public RowMatrix Coefficients(RowMatrix signal, int? target, Scratch scratch)
    {
        var coefficients = Products.Cross(target is { } only ? WavesOf(only, signal.Columns) : _waves.SliceColumns(0, signal.Columns), signal, scratch);
        coefficients.Scale(Math.Sqrt(2.0 / signal.Columns));
        return coefficients;
    }

    /// <summary>
    /// Writes each target's untrained evidence: the power at its tones beyond that of noise, Σ w·(zᵀPz / 2 − trace PG),
    /// with w = 1, 0.72, 0.26 and 0.05 for the first four harmonics. Like CCA it needs neither the response's phase nor its pattern on the scalp.
    /// </summary>
    public void ExcessPower(RowMatrix innovations, Span<double> evidence, Scratch scratch)
    {
        using var scope = scratch.Open();
        var coefficients = Coefficients(innovations, null, scratch);
        var weighted = Products.Cross(coefficients, Innovations.Precision(innovations, scratch, out var expected), scratch);
        evidence.Clear();
        for (var tone = 0; tone < Tones.Length; tone++)
        {
            var excess = (coefficients.SliceRows(2 * tone, 2).Dot(weighted.SliceRows(2 * tone, 2)) / 2) - expected;

            // Power in noise alone spreads as the root of the number of components; this keeps the evidence's scale the same for any montage.
            evidence[TargetOf[tone]] += excess * _harmonicWeights[tone] / Math.Sqrt(Math.Max(1, expected));
        }
    }
}

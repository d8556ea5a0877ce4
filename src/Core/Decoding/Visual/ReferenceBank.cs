using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>For each target, an orthonormal basis of the centred sines and cosines at its tones.</summary>
internal sealed class ReferenceBank
{
    private readonly RowMatrix[] _waves;
    private readonly RowMatrix[] _bases;
    private readonly Scratch _memory = new();
    private int _samples;

    public ReferenceBank(VisualPlan plan)
    {
        _waves = [.. plan.Tones.Select(tones => Waves([.. tones.Select(tone => tone.Hz)], plan.WindowSamples, plan.RateHz))];
        _bases = new RowMatrix[_waves.Length];
    }

    /// <summary>[2 × frequency, sample]: the cosine, then the sine, of each frequency.</summary>
    public static RowMatrix Waves(IReadOnlyList<double> frequenciesHz, int samples, double rateHz)
    {
        var waves = new RowMatrix(2 * frequenciesHz.Count, samples);
        for (var tone = 0; tone < frequenciesHz.Count; tone++)
        {
            for (var sample = 0; sample < samples; sample++)
            {
                (waves[(2 * tone) + 1, sample], waves[2 * tone, sample]) = double.SinCosPi(2 * frequenciesHz[tone] * sample / rateHz);
            }
        }

        return waves;
    }

    /// <summary>[target] of [wave, sample]. Valid until another length is asked for.</summary>
    public RowMatrix[] For(int samples)
    {
        if (samples != _samples)
        {
            // Nothing else draws on this memory, so the bases outlive the scope.
            using var scope = _memory.Open();
            for (var target = 0; target < _waves.Length; target++)
            {
                var centred = _memory.Take(_waves[target].Rows, samples);
                _waves[target].SliceColumns(0, samples).CopyTo(centred);
                centred.CentreRows();
                _bases[target] = Products.Multiply(Whitening.Of(Products.Gram(centred, _memory), _memory), centred, _memory);
            }

            _samples = samples;
        }

        return _bases;
    }
}

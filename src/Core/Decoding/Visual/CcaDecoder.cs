using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>Scores each target by its canonical correlation ρ; over a filter bank, by √(Σ weight·ρ²) (Chen et al. 2015).</summary>
internal sealed class CcaDecoder(VisualPlan plan) : IStoredDecoder
{
    private readonly FrontEnd _frontEnd = new(plan, 0);
    private readonly ReferenceBank _references = new(plan);
    private readonly double[] _weights = plan.SubBandWeights();
    private readonly Scratch _scratch = new();

    public VisualPlan Plan => plan;

    public int Channels => 0;

    public void Train(Calibration calibration)
    {
    }

    public void Write(BinaryWriter writer)
    {
    }

    public void Read(BinaryReader reader, int channels)
    {
    }

    public Verdict Decide(Epoch epoch)
    {
        using var scope = _scratch.Open();
        var window = _frontEnd.Filter(epoch, _scratch);
        if (window.Fault is { } fault)
        {
            return Verdict.None(fault);
        }

        var scores = new double[plan.TargetCount];
        var squares = _scratch.Take(scores.Length);
        for (var band = 0; band < _weights.Length; band++)
        {
            window.Band(band).CentreRows();
            Cca.SquaredCorrelations(window.Band(band), _references.For(window.Samples), squares, _scratch);
            TensorPrimitives.MultiplyAdd(squares, _weights[band], scores, scores);
        }

        TensorPrimitives.Sqrt<double>(scores, scores);
        return TensorPrimitives.Min<double>(scores) > 1 - 1e-6
            ? Verdict.None("The window is too short for so many channels: every target fits it perfectly.")
            : Verdict.Best(scores);
    }
}

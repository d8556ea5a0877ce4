using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>A decoder that correlates a window with each target's mean trial through learned spatial filters, and sums over sub-bands.</summary>
internal abstract class TemplateDecoder(VisualPlan plan, int delays) : IStoredDecoder
{
    private readonly double[] _weights = plan.SubBandWeights();
    private readonly Scratch _scratch = new();
    private BandModel[] _bands = [];
    private int _samples;

    public VisualPlan Plan => plan;

    public int Channels => _bands.Length == 0 ? 0 : _bands[0].Covariance.Rows;

    protected FrontEnd FrontEnd { get; } = new(plan, delays);

    public void Train(Calibration calibration)
    {
        using var scope = _scratch.Open();
        var set = new TrainingSet(calibration.Trials, plan, FrontEnd);
        TrialMoments[][] moments = [.. _weights.Select((_, band) => set.Moments(band))];
        var filters = LearnFilters(moments, set, calibration);
        _bands = Cores.Map(moments.Length, (band, scratch) =>
        {
            var covariance = new RowMatrix(set.Channels, set.Channels);
            foreach (var target in moments[band])
            {
                covariance.Add(target.Power.SliceRows(0, set.Channels).SliceColumns(0, set.Channels));
            }

            return new BandModel(covariance, [.. filters[band].Select(ensemble => Ensemble.Of(ensemble, moments[band], scratch))]);
        });
        _samples = set.Samples;
    }

    public Verdict Decide(Epoch epoch)
    {
        if (_bands.Length == 0)
        {
            return Verdict.None("The decoder has not been trained yet.");
        }

        if (epoch.Microvolts.Length != Channels)
        {
            return Verdict.OtherChannels(epoch, Channels);
        }

        using var scope = _scratch.Open();
        var window = FrontEnd.Filter(epoch, _scratch);
        if (window.Fault is { } fault)
        {
            return Verdict.None(fault);
        }

        var scores = new double[plan.TargetCount];
        var bandScores = _scratch.Take(scores.Length);
        window = window.Cut(delays, _samples);
        for (var band = 0; band < _bands.Length; band++)
        {
            using var bandScope = _scratch.Open();
            LostChannels.Fill(window.Band(band), window, _bands[band].Covariance, _scratch);
            Score(window.Delayed(band, _scratch), _bands[band].Ensembles, bandScores, _scratch);
            TensorPrimitives.MultiplyAdd(bandScores, _weights[band], scores, scores);
        }

        return Verdict.Best(scores);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_samples);
        writer.WriteList(_bands, band =>
        {
            writer.WriteMatrix(band.Covariance);
            writer.WriteList(band.Ensembles, ensemble => ensemble.Write(writer));
        });
    }

    public void Read(BinaryReader reader, int channels)
    {
        _samples = reader.ReadInt32();
        _bands = reader.ReadList(
            () => new BandModel(reader.ReadMatrix(channels, channels), reader.ReadList(() => Ensemble.Read(reader, (delays + 1) * channels, plan.TargetCount, _samples))),
            channels == 0 ? 0 : _weights.Length);
    }

    /// <param name="moments">[band][target].</param>
    /// <returns>[band][ensemble] of [filter, channel].</returns>
    protected abstract RowMatrix[][] LearnFilters(TrialMoments[][] moments, TrainingSet set, Calibration calibration);

    /// <summary>Writes each target's score in one band.</summary>
    protected virtual void Score(RowMatrix signal, Ensemble[] ensembles, Span<double> scores, Scratch scratch) =>
        ensembles[0].Correlate(signal, null, scores, scratch);
}

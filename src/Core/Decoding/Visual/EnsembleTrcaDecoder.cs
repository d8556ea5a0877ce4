using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>Ensemble TRCA (Nakanishi et al. 2018): one ensemble, of every target's most task-related component.</summary>
internal sealed class EnsembleTrcaDecoder(VisualPlan plan) : TemplateDecoder(plan, delays: 0)
{
    protected override RowMatrix[][] LearnFilters(TrialMoments[][] moments, TrainingSet set, Calibration calibration) =>
        Cores.Map<RowMatrix[]>(moments.Length, (band, scratch) =>
            [RowMatrix.Stack([.. moments[band].Where(target => target.Count > 1).Select(target => Trca.Components(target, scratch).Leading(1))])]);
}

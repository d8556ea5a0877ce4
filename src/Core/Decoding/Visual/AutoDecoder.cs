using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// Whitens the background, draws several kinds of <see cref="Evidence"/> from this session's model and from earlier sessions',
/// and weighs them by how well each has predicted this session's cues. What it knows depends only on the trials that it was given,
/// not on whether they came singly or together.
/// </summary>
internal sealed class AutoDecoder(VisualPlan plan) : IAdaptiveVisualDecoder, IStoredDecoder
{
    private const double HistorySeconds = 0.072;
    private const int RememberedTrials = 160;
    private const int RememberedTrialsOfEachTarget = 12;
    private const double SureEnough = 0.98;
    private const double EarliestSeconds = 0.5;

    private readonly FrontEnd _frontEnd = new(plan, (int)Math.Max(1, Math.Round(HistorySeconds * plan.RateHz)));
    private readonly ToneBank _bank = new(plan);
    private readonly Scratch _scratch = new();
    private readonly List<(FilteredWindow Window, int Target)> _trials = [];
    private WeighedSession[] _earlier = [];
    private SessionPanel _panel = new([]);

    public VisualPlan Plan => plan;

    public int Channels => _trials.Count > 0 ? _trials[0].Window.Channels : _earlier.Length > 0 ? _earlier[0].Model.Covariance.Rows : 0;

    public string? Warning => _panel.Warning;

    public void Train(Calibration calibration) => Learn(calibration.Trials, keep: false);

    public void Learn(LabelledEpoch trial) => Learn([trial], keep: true);

    public Verdict Decide(Epoch epoch)
    {
        if (Channels > 0 && epoch.Microvolts.Length != Channels)
        {
            return Verdict.OtherChannels(epoch, Channels);
        }

        using var scope = _scratch.Open();
        var window = _frontEnd.Filter(epoch, _scratch);
        if (window.Fault is { } fault)
        {
            return Verdict.None(fault);
        }

        var sessions = _panel.Sessions;
        var evidence = _scratch.Take(Math.Max(1, Evidence.Kinds * sessions.Length), plan.TargetCount);
        var weights = _scratch.Take(evidence.Rows);
        for (var index = 0; index < sessions.Length; index++)
        {
            sessions[index].Model.Weigh(window, _bank, evidence.SliceRows(Evidence.Kinds * index, Evidence.Kinds), _scratch);
            sessions[index].Weights.CopyTo(weights[(Evidence.Kinds * index)..]);
        }

        if (sessions.Length == 0)
        {
            WeighAlone(window, evidence[0]);
            weights[0] = Evidence.UntrainedWeight;
        }

        var scores = new double[plan.TargetCount];
        EvidenceWeights.LogProbabilities(evidence, weights, scores);
        return evidence.Dot(evidence) > 0 ? Verdict.Best(scores, Math.Exp(TensorPrimitives.Max<double>(scores))) : Verdict.NoSignal;
    }

    public Verdict? DecideEarly(Epoch epoch) =>
        epoch.Microvolts.Length > 0 && epoch.WindowSamples + 1 >= EarliestSeconds * plan.Setup.SampleRateHz && _panel.IsTested
        && Decide(epoch) is { Confidence: >= SureEnough } verdict ? verdict : null;

    public void Write(BinaryWriter writer) => writer.WriteList(_panel.Sessions, session =>
    {
        session.Model.Write(writer);
        writer.Write(session.Trials);
        writer.WriteList(session.Weights, writer.Write);
    });

    public void Read(BinaryReader reader, int channels)
    {
        _earlier = reader.ReadList(() => new WeighedSession(
            ResponseModel.Read(reader, channels, _bank, _frontEnd.HistorySamples), reader.ReadInt32(), reader.ReadList(reader.ReadDouble, Evidence.Kinds)));
        _panel = new(_earlier);
    }

    private void Learn(IReadOnlyList<LabelledEpoch> trials, bool keep)
    {
        var (channels, known) = (TrainingSet.ChannelCount(trials, plan), keep || _earlier.Length > 0 ? Channels : 0);
        if (known > 0 && trials.Count > 0 && channels != known)
        {
            throw new InputException($"A trial has {channels} channels, but earlier ones had {known}. Use the same channels throughout.");
        }

        var windows = Cores.Map(trials.Count, (index, scratch) => _frontEnd.Filter(trials[index].Epoch, scratch).Keep());
        _trials.RemoveRange(0, keep ? 0 : _trials.Count);
        _trials.AddRange(windows.Zip(trials, (window, trial) => (window, trial.Target)).Where(trial => trial.window.Fault is null));

        // Forgetting the oldest bounds the time that learning takes, and follows slow changes of the electrodes and the person.
        var remembered = Math.Max(RememberedTrialsOfEachTarget, RememberedTrials / plan.TargetCount);
        var forgotten = _trials.Index().GroupBy(trial => trial.Item.Target).SelectMany(target => target.SkipLast(remembered)).Select(trial => trial.Index);
        forgotten.OrderDescending().ToList().ForEach(_trials.RemoveAt);
        _panel = SessionPanel.Of(_trials, _earlier, _bank, _scratch);
    }

    /// <summary>With nothing learned, the window's own samples give the model of the noise.</summary>
    private void WeighAlone(FilteredWindow window, Span<double> evidence)
    {
        var embedded = window.Cut(Innovations.Delays(window.HistorySamples, window.Channels, window.Samples), window.Samples).Embed(0, _scratch);
        var filters = Innovations.Filters(Products.Gram(embedded, _scratch), window.Channels, window.Samples, _scratch);
        _bank.ExcessPower(Products.Multiply(filters, embedded, _scratch), evidence, _scratch);
    }
}

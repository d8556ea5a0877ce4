using System.Collections.Immutable;
using System.Numerics.Tensors;
using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Analysis.Sections;
using AoBci.Core.Analysis.Spectra;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Decoding;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions.Judges;
using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Analysis.Live;

/// <summary>Follows ERD and attention trial by trial while a session runs, from the chunks of its file.</summary>
internal sealed class EngagementMonitor
{
    public const int TrialsAveraged = 10;

    private const int FewestTrials = 3;
    private const double WindowSeconds = 1;
    private const double BaselineSeconds = 1.4;
    private const double LongestSeconds = 10;
    private const double LateSeconds = 4;
    private const double RejectAboveMicrovolts = 150;

    private readonly SessionManifest _manifest;
    private readonly SignalHistory _history;
    private readonly Spectrometer _rhythms;
    private readonly Spectrometer _alpha;
    private readonly int _windowSamples;
    private readonly int[] _frontal;
    private readonly Dictionary<string, int[]> _sites = [];
    private readonly List<(double Onset, SessionEvent.TrialStarted Trial)> _open = [];
    private readonly List<(double Task, double Baseline)> _motorPowers = [];
    private readonly List<double> _alphaPowers = [];

    public EngagementMonitor(SessionManifest manifest, StreamInfo stream)
    {
        var eeg = manifest.Montage.Map(stream).Where(channel => channel.Kind == ChannelKind.Eeg).ToList();
        var (labels, used) = (eeg.ConvertAll(channel => channel.Label), new List<int>());
        int[] Use(IEnumerable<int> channels) => [.. channels.Select(channel => used.Contains(channel) ? used.IndexOf(channel) : Added(channel))];
        int Added(int channel)
        {
            used.Add(channel);
            return used.Count - 1;
        }

        int Find(string name) => labels.FindIndex(label => ChannelNames.Match(label, name));
        _frontal = Use(AttentionSection.Frontal.Select(Find).Where(channel => channel >= 0));
        foreach (var site in manifest.Protocol.Targets.Select(target => TrialList.SiteOf(manifest, target)).Distinct().Where(site => Find(site) >= 0))
        {
            _sites[site] = Use([Find(site), .. Laplacian.Neighbours(labels, Find(site))]);
        }

        var rateHz = stream.NominalRateHz;
        (_manifest, _windowSamples) = (manifest, (int)Math.Round(WindowSeconds * rateHz));
        _history = new SignalHistory(stream, used.ConvertAll(channel => eeg[channel]), BaselineSeconds + LongestSeconds + LateSeconds);
        (_rhythms, _alpha) = (Spectrometer.Within(Erd.MuAndBeta, _windowSamples, rateHz, tapered: true), Spectrometer.Within(AttentionSection.Alpha, _windowSamples, rateHz, tapered: true));
    }

    public ImmutableList<Engagement> Course { get; private set; } = [];

    public void Accept(XdfChunk chunk)
    {
        if (_frontal.Length + _sites.Count == 0)
        {
            return;
        }

        if (chunk.StreamId == SessionStreams.Eeg)
        {
            _history.Accept(chunk);
        }

        foreach (var (time, happened) in SessionStreams.EventsIn(chunk))
        {
            _open.RemoveAll(open => open.Trial.Trial == (happened as SessionEvent.TrialAbandoned)?.Trial);
            _open.AddRange(happened is SessionEvent.TrialStarted trial && SecondsOf(trial) >= WindowSeconds ? [(time, trial)] : []);
        }

        while (_open is [var (onset, trial), ..] && EpochLayout.Of(0, SecondsOf(trial), _history.RateHz) with { LeadInSamples = (int)(BaselineSeconds * _history.RateHz) } is var layout && _history.TryCut(onset, layout, out var epoch))
        {
            _open.RemoveAt(0);
            if (epoch?.LeadInSamples >= _windowSamples)
            {
                Add(trial, epoch);
            }
        }
    }

    /// <summary>The stimulus or, without one, the task.</summary>
    private double SecondsOf(SessionEvent.TrialStarted trial) => _manifest.Protocol is var protocol && (trial.Block < 1 || trial.Block > protocol.Blocks.Count || trial.Target < 0 || trial.Target >= protocol.Targets.Count) ? 0
        : Math.Min(LongestSeconds, protocol.PhasesOf(protocol.Blocks[trial.Block - 1]).FirstOrDefault(phase => phase.Kind is PhaseKind.Stimulus or PhaseKind.Task)?.Seconds ?? protocol.SpanOf(trial.Target).ToSeconds);

    private void Add(SessionEvent.TrialStarted trial, Epoch epoch)
    {
        var onset = epoch.LeadInSamples;
        if (_sites.TryGetValue(TrialList.SiteOf(_manifest, _manifest.Protocol.Targets[trial.Target]), out var site)
            && Combine(epoch, site, channel => channel == 0 ? 1 : -1.0 / (site.Length - 1)) is var laplacian
            && (Powers(_rhythms, laplacian.AsMemory(onset)), Powers(_rhythms, laplacian.AsMemory(0, onset))) is ([_, ..] task, [_, ..] baseline))
        {
            _motorPowers.Add((task.Average(), baseline.Average()));
        }

        // The median passes over the windows that hold a blink.
        if (_frontal.Length > 0 && Powers(_alpha, Combine(epoch, _frontal, _ => 1.0 / _frontal.Length).AsMemory(onset)) is [_, ..] alpha)
        {
            _alphaPowers.Add(alpha.Median());
        }

        static double? Decibels(double power, double reference, int trials) => trials >= FewestTrials && power > 0 && reference > 0 ? 10 * Math.Log10(power / reference) : null;
        var latest = _motorPowers.TakeLast(TrialsAveraged).ToList();
        Course = Course.Add(new(
            trial.Trial,
            Decibels(latest.Sum(powers => powers.Task), latest.Sum(powers => powers.Baseline), latest.Count),
            Decibels(_alphaPowers.TakeLast(TrialsAveraged).Sum(), _alphaPowers.Take(TrialsAveraged).Sum(), _alphaPowers.Count - TrialsAveraged)));
    }

    private static float[] Combine(Epoch epoch, int[] channels, Func<int, double> weight)
    {
        var sum = new double[epoch.Microvolts[0].Length];
        foreach (var (position, channel) in channels.Index())
        {
            TensorPrimitives.MultiplyAdd(epoch.Microvolts[channel], weight(position), sum, sum);
        }

        // An amplifier's offset would use up single precision.
        var offset = sum[0];
        return Array.ConvertAll(sum, value => (float)(value - offset));
    }

    private double[] Powers(Spectrometer band, ReadOnlyMemory<float> signal)
    {
        var step = Math.Max(1, _windowSamples / 3);
        List<ReadOnlyMemory<float>> windows =
        [
            .. Enumerable.Range(0, Math.Max(0, signal.Length - _windowSamples + step) / step).Select(index => signal.Slice(index * step, _windowSamples))
                .Where(window => TensorPrimitives.Max(window.Span) - TensorPrimitives.Min(window.Span) < RejectAboveMicrovolts),
        ];
        return Cores.Limited(1, () => band.MeanDensities(windows), CancellationToken.None);
    }
}

using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Loading;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Analysis.Sections;

/// <summary>What every section works from: the clean signal, the trials, and which of them are fit to use.</summary>
internal sealed class Workbench
{
    /// <summary>No average is given of fewer.</summary>
    public const int FewestTrials = 4;

    // A verdict needs more. The share is that below which Ravi et al. 2025 left a participant out.
    private const int FewestForVerdict = 10;
    private const double LeastShareKept = 0.3;

    // Some people's rhythms alone span more than the usual limit.
    private const double UsualLimitMicrovolts = 150;
    private const double HighestLimitMicrovolts = 400;
    private const double TimesTypical = 1.5;

    private readonly Dictionary<int, ReviewedTrial> _reviews;
    private readonly Dictionary<int, double?> _detected = [];

    public Workbench(Recorded recorded, AnalysisSettings settings, CleanEeg eeg, List<Trial> trials, Findings findings)
    {
        (Recorded, Settings, Eeg, Trials) = (recorded, settings, eeg, trials);
        findings.Attempt("EMG onsets", () => FindMovements(trials));
        VisualChannels = Broad.Among(["O1", "Oz", "O2"]) is [_, ..] occipital ? occipital
            : Enumerable.Range(0, Broad.Labels.Count).Where(channel => Electrodes.Position(Broad.Labels[channel]) is not { Y: > -0.5 }).ToArray();
        int[] sites = Broad.Among(trials.Select(trial => trial.Site).Distinct());
        int[] judged = [.. sites.SelectMany(site => Laplacian.Neighbours(Broad.Labels, site)).Union(sites).Union(Broad.Among(MotorSites)).Union(trials.Exists(trial => trial.Steady is not null)
            ? VisualChannels : [])];
        var swings = trials.ConvertAll(trial => SwingsOf(trial, judged.Length > 0 ? judged : [.. Enumerable.Range(0, Broad.Labels.Count)]));
        var typical = swings.SelectMany(channels => channels.Take(1)).Select(swing => swing.Clean).Where(float.IsFinite).DefaultIfEmpty().Median();
        LimitMicrovolts = settings.RejectAboveMicrovolts ?? Math.Round(Math.Clamp(TimesTypical * typical, UsualLimitMicrovolts, HighestLimitMicrovolts));
        _reviews = trials.Zip(swings, Judge).ToDictionary(review => review.Number);
        Kept = trials.FindAll(trial => _reviews[trial.Number].Kept);
    }

    public static IReadOnlyList<string> MotorSites { get; } = ["C3", "Cz", "C4"];

    public Recorded Recorded { get; }

    public AnalysisSettings Settings { get; }

    public CleanEeg Eeg { get; }

    public Continuous Broad => Eeg.Broad;

    public Protocol? Protocol => Recorded.Session.Manifest?.Protocol;

    public double? MainsHz => Settings.MainsHz ?? Recorded.Session.Manifest?.Montage.MainsHz;

    /// <summary>O1, Oz and O2; without them, any at the back of the head or of unknown place.</summary>
    public int[] VisualChannels { get; }

    /// <summary>The most that a channel may span in a trial.</summary>
    public double LimitMicrovolts { get; }

    public IReadOnlyList<Trial> Trials { get; }

    public IReadOnlyList<Trial> Kept { get; }

    /// <summary>Those that a decoder is tried on. Live it cannot pass over an artefact, so only a reviewer's word drops a whole one.</summary>
    public IEnumerable<Trial> Decodable => Trials.Where(trial => !trial.CutShort && Settings.Trials.GetValueOrDefault(trial.Number, true));

    public bool HasEnough => Kept.Count >= FewestForVerdict && Kept.Count >= LeastShareKept * Trials.Count;

    public bool HasEmg { get; private set; }

    public IEnumerable<ReviewedTrial> Reviews => _reviews.Values;

    /// <summary>Where the EMG, or else the marker, says that the trial's movement began.</summary>
    public double? DetectedMovement(Trial trial) => _detected.GetValueOrDefault(trial.Number);

    public double? Movement(Trial trial) => Settings.Onsets.TryGetValue(trial.Number, out var seconds) ? seconds : DetectedMovement(trial);

    public Range? Locate(Trial trial, TrialSpan span) => Broad.Locate(trial.OnsetSeconds, span.FromSeconds, span.ToSeconds);

    /// <summary>Whether a channel that had no say in keeping a trial is fit to use in it.</summary>
    public bool IsQuiet(ReadOnlySpan<float> samples, Trial trial) =>
        Swing.Of(samples) is var swing && (swing <= LimitMicrovolts || (float.IsFinite(swing) && Settings.Trials.GetValueOrDefault(trial.Number)));

    /// <summary>The good ones among those that the protocol decodes.</summary>
    /// <exception cref="InputException">There are none.</exception>
    public int[] DecodedChannels() => Protocol?.Decoding.Channels is not [_, ..] names ? [.. Enumerable.Range(0, Broad.Labels.Count)]
        : Broad.Among(names) is [_, ..] found ? found
        : throw Eeg.Lacks(names);

    /// <exception cref="InputException">Too few trials were kept.</exception>
    public void RequireTrials()
    {
        if (Kept.Count < FewestTrials)
        {
            throw new InputException(Trials.Count == 0
                ? Protocol is null ? "The recording has no marker that recurs, so it has no trials." : "The session ended before its first trial."
                : $"It needs {FewestTrials} good trials, and there {(Kept.Count == 1 ? "is" : "are")} {Kept.Count}.");
        }
    }

    /// <summary>Where no phase says when to move, each burst of EMG becomes a trial of its own.</summary>
    private void FindMovements(List<Trial> trials)
    {
        var onsets = new MovementOnsets(Recorded.Emg, Settings.EmgMethod, MainsHz);
        HasEmg = onsets.HasEmg;
        if (Protocol?.FollowsMarkers != false && !trials.Exists(trial => trial.StartsWithMovement))
        {
            var last = trials.LastOrDefault()?.Number ?? 0;
            trials.AddRange(onsets.Throughout().Select((seconds, index) => new Trial(
                last + index + 1, 1, -1, "EMG onset", "EMG onsets", seconds, new(MovementPotential.FromSeconds, -2),
                    [new(Part.Movement, new(0, MovementPotential.ToSeconds))], Settings.MotorChannel ?? TrialList.Legs)
            {
                StartsWithMovement = true,
            }));
        }

        var found = Cores.Map(trials.Count, (index, _) => trials[index] is var trial && trial.StartsWithMovement ? trial.OnsetSeconds
            : (trial.PartCalled(Part.Movement) ?? trial.PartCalled(Part.Imagery)) is { } part ? onsets.Within(trial, part.Span) : null);
        foreach (var (trial, seconds) in trials.Zip(found))
        {
            _detected[trial.Number] = seconds;
        }
    }

    /// <summary>The largest first; none if the trial leaves its stretch.</summary>
    private List<(string Label, float Clean, float Raw)> SwingsOf(Trial trial, int[] channels) => Locate(trial, trial.Whole) is not { } whole ? [] :
    [
        .. channels.Select(channel => (Broad.Labels[channel], Clean: Swing.Of(Broad.Microvolts[channel].AsSpan(whole)), Swing.Of(Eeg.Raw.Microvolts[channel].AsSpan(whole))))
            .OrderByDescending(swing => swing.Clean),
    ];

    private ReviewedTrial Judge(Trial trial, List<(string Label, float Clean, float Raw)> swings)
    {
        var lost = trial.CutShort ? "It was cut short by a pause or by the end of the session."
            : Eeg.IsEmpty ? "There is no usable EEG."
            : swings.Count == 0 ? "It meets a gap or an end of the recording."
            : swings.Exists(swing => float.IsNaN(swing.Clean)) ? "Samples are missing in it."
            : null;
        var fault = lost
            ?? (swings.Find(swing => swing.Raw == 0).Label is { } flat ? $"{flat} is flat or railed."
            : swings[0].Clean > LimitMicrovolts ? $"{swings[0].Label} spans {swings[0].Clean:0} µV, over the limit of {LimitMicrovolts:0.#}."
            : null);
        return new(
            trial.Number, trial.Condition ?? "", trial.TargetName, trial.OnsetSeconds, trial.OnsetSeconds + trial.Whole.FromSeconds, trial.OnsetSeconds + trial.Whole.ToSeconds,
            lost is null && Settings.Trials.GetValueOrDefault(trial.Number, fault is null), fault, lost is null);
    }
}

using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Signals;
using AoBci.Core.Signals.Emg;

namespace AoBci.Core.Analysis.Reports;

/// <summary>How to analyse a recording, and where a reviewer overrules the analysis. The same file and settings give the same report.</summary>
internal sealed record AnalysisSettings
{
    public Band Band { get; init; } = BandPassing.Broad;

    /// <summary>The EEG is brought down to about this rate, by a whole factor.</summary>
    public double RateHz { get; init; } = 250;

    /// <summary>Null for the session's own; in a plain recording, both 50 and 60 Hz are then notched out.</summary>
    public double? MainsHz { get; init; }

    /// <summary>Whether ICA is run.</summary>
    public bool RemoveEyes { get; init; } = true;

    /// <summary>Peak to peak. Null for 150 µV, raised up to 400 for a person whose EEG is large throughout.</summary>
    public double? RejectAboveMicrovolts { get; init; }

    public double MovementRejectAboveMicrovolts { get; init; } = MovementPotential.RejectAboveMicrovolts;

    /// <summary>Before the onset. It is shortened where the protocol leaves less quiet than this.</summary>
    public double BaselineSeconds { get; init; } = 1.4;

    /// <summary>Null for C3 or C4, opposite the watched hand, and Cz for the legs.</summary>
    public string? MotorChannel { get; init; }

    /// <summary>Null for that of the paper whose trials these resemble.</summary>
    public EmgMethod? EmgMethod { get; init; }

    /// <summary>For a plain recording: the markers that start trials. Empty for the <see cref="Targets"/>, or else for all that recur.</summary>
    public IReadOnlyList<string> Markers { get; init; } = [];

    /// <summary>For a plain recording: the frequencies that its markers stand for.</summary>
    public IReadOnlyList<VisualTarget> Targets { get; init; } = [];

    /// <summary>For a plain recording: how long a trial lasts. Null for 2.5 s, or less if its markers come faster.</summary>
    public double? TaskSeconds { get; init; }

    /// <summary>Whether to keep a channel, by its label.</summary>
    public ImmutableSortedDictionary<string, bool> Channels { get; init; } = ImmutableSortedDictionary<string, bool>.Empty;

    /// <summary>Whether to keep a trial, by its number.</summary>
    public ImmutableSortedDictionary<int, bool> Trials { get; init; } = ImmutableSortedDictionary<int, bool>.Empty;

    /// <summary>The time of a trial's movement, by its number; null for no movement.</summary>
    public ImmutableSortedDictionary<int, double?> Onsets { get; init; } = ImmutableSortedDictionary<int, double?>.Empty;

    /// <summary>Of two that match one component, the later counts.</summary>
    public ImmutableList<ComponentOverrule> Components { get; init; } = [];

    /// <exception cref="InputException">It is not settings, names an unknown one, or fails <see cref="Check"/>.</exception>
    public static AnalysisSettings FromJson(string json)
    {
        try
        {
            return (JsonSerializer.Deserialize<AnalysisSettings>(json, Strict) ?? throw new JsonException()).Check();
        }
        catch (JsonException fault)
        {
            throw new InputException($"The settings cannot be read at {fault.Path ?? "$"}. Copy them from a report's settings, and change only the values.", fault);
        }
    }

    private static JsonSerializerOptions Strict { get; } = new(StoredJson.Options) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };

    public string ToJson() => JsonSerializer.Serialize(this, StoredJson.Options);

    /// <exception cref="InputException">A setting is out of range.</exception>
    public AnalysisSettings Check() => this switch
    {
        { Band: not { LowHz: >= 0.01 and <= 8, HighHz: >= 26 and <= 1000 } } =>
            throw new InputException($"The band {Band} does not hold the rhythms that are measured. Start it between 0.01 and 8 Hz, and end it between 26 and 1000 Hz."),
        _ when !(RateHz >= 2.5 * Band.HighHz && RateHz <= 5000) => throw new InputException($"A rate of {RateHz} Hz does not suit the band {Band}. Give from {2.5 * Band.HighHz} to 5000 Hz."),
        { MainsHz: not (null or (>= 16 and <= 400)) } => throw new InputException($"{MainsHz} Hz is not a mains frequency. Give 50 or 60."),
        _ when !(RejectAboveMicrovolts is null or (> 0 and <= 1e9) && MovementRejectAboveMicrovolts is > 0 and <= 1e9) =>
            throw new InputException("A limit for rejection is out of range. Give a positive number of microvolts, such as 150."),
        { BaselineSeconds: not (>= 0.2 and <= 30) } => throw new InputException($"A baseline cannot last {BaselineSeconds} s. Give from 0.2 to 30 s."),
        { TaskSeconds: not (null or (>= 0.5 and <= 60)) } => throw new InputException($"A trial cannot last {TaskSeconds} s. Give from 0.5 to 60 s."),
        _ when Onsets.Values.Any(seconds => seconds is not (null or (>= 0 and < 1e7))) => throw new InputException("An onset lies outside any recording. Give its seconds since the first sample."),
        _ when Markers.Any(marker => marker is null) || Targets.Any(target => target?.Marker is null || target.FrequenciesHz?.All(hz => hz is > 0 and < 1e4) != true)
            || Components.Any(overrule => overrule?.Map is null) =>
            throw new InputException("A marker, target or component in the settings is incomplete. Fill it in, or remove it."),
        _ => this,
    };
}

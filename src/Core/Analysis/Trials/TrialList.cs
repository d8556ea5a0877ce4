using AoBci.Core.Analysis.Loading;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Core.Analysis.Trials;

/// <summary>The trials of a recording: from its protocol and events if it is a session, and else from its markers.</summary>
internal static class TrialList
{
    public const string Legs = "Cz";

    private const int FewestRepeats = 5;
    private const int MostKindsOfMarker = 8;
    private const double UsualTaskSeconds = 2.5;
    private const double ShortestSeconds = 0.2;
    private const double LateSeconds = 0.15;

    /// <exception cref="InputException">The settings name a marker that a plain recording lacks.</exception>
    public static List<Trial> Of(Recorded recorded, AnalysisSettings settings)
    {
        if (recorded.Session.Manifest is not { } manifest)
        {
            return OfMarkers(recorded, settings);
        }

        var trials = new SortedDictionary<int, Trial>();
        foreach (var (index, (_, happened)) in recorded.Story.Index())
        {
            if (happened is SessionEvent.TrialStarted started && manifest.Protocol.Blocks.ElementAtOrDefault(started.Block - 1) is not null
                && manifest.Protocol.Targets.ElementAtOrDefault(started.Target) is not null)
            {
                trials[started.Trial] = OfSession(recorded, manifest, index, settings);
            }
            else if (happened is SessionEvent.TrialAbandoned abandoned && trials.TryGetValue(abandoned.Trial, out var trial))
            {
                trials[abandoned.Trial] = trial with { CutShort = true };
            }
        }

        return [.. trials.Values];
    }

    /// <summary>The electrode over the cortex of the limb that a target shows or moves.</summary>
    public static string SiteOf(SessionManifest manifest, Target target) =>
        !manifest.Protocol.FollowsMarkers && target.Shown?.Kind is not (StimulusKind.Hand or StimulusKind.BallPickUp or StimulusKind.Library) ? Legs
        : (target.Shown?.Side ?? manifest.Side) == BodySide.Left ? "C4" : "C3";

    private static Trial OfSession(Recorded recorded, SessionManifest manifest, int at, AnalysisSettings settings)
    {
        var (protocol, onset, started) = (manifest.Protocol, recorded.Story[at].Seconds, (SessionEvent.TrialStarted)recorded.Story[at].Event);
        var (block, target, began) = (protocol.Blocks[started.Block - 1], protocol.Targets[started.Target], recorded.Session.Beginning);
        var flickerHz = protocol.FollowsMarkers ? protocol.Decoding.Sliding?.FlickerHz : block.Flicker is { Flashes: true } flicker ? flicker.HzAt(began?.RefreshHz ?? Stimulus.DesignRefreshHz) : null;
        var condition = protocol.FollowsMarkers && protocol.Decoding.Sliding is not null ? $"{target}"
            : block.Condition ?? (protocol.Blocks.Any(other => other.Condition is not null) ? "Other" : protocol.Decoding.Sliding is null ? null : $"{target}");
        var site = settings.MotorChannel ?? SiteOf(manifest, target);
        var trial = new Trial(started.Trial, started.Block, started.Target, $"{target}", condition, onset, new(-settings.BaselineSeconds, 0), [], site)
        {
            Steady = began?.Targets.ElementAtOrDefault(started.Target)?.FrequenciesHz is [var hz, ..] ? new(target.Marker, $"{target}", hz)
                : flickerHz is not { } flashes ? null
                : protocol.FollowsMarkers ? new(target.Marker, $"{target}", flashes)
                : new("flicker", "Flicker", flashes),
            Offered = protocol.Decoding.Sliding is null && block.IsDecoded ? protocol.TargetsOf(block) : [],
        };
        return protocol.FollowsMarkers ? Followed(trial, protocol, settings) : Shown(trial, protocol, recorded.Story.Skip(at));
    }

    private static Trial Followed(Trial trial, Protocol protocol, AnalysisSettings settings)
    {
        var span = protocol.SpanOf(trial.Target);
        var start = Math.Min(0, span.FromSeconds);
        return trial with
        {
            Baseline = new(start - settings.BaselineSeconds, start),
            Parts = [new(protocol.Decoding.Sliding is null ? Part.Watching : Part.Task, span)],
            StartsWithMovement = protocol.Decoding.Sliding?.Family == Decoding.Sliding.DecoderFamily.MovementPotential && start < 0,
        };
    }

    /// <summary>Phases before the onset are taken from the plan, and those after it from the screen's own record.</summary>
    private static Trial Shown(Trial trial, Protocol protocol, IEnumerable<(double Seconds, SessionEvent Event)> story)
    {
        var block = protocol.Blocks[trial.Block - 1];
        List<Phase> planned = [.. protocol.PhasesOf(block)];
        var first = planned.FindIndex(phase => phase.Kind == PhaseKind.Stimulus) is >= 0 and var stimulus ? stimulus : planned.FindIndex(phase => phase.Kind == PhaseKind.Task);
        var scenes = story.Where(timed => timed.Event is SessionEvent.SceneShown or SessionEvent.Ended).Take((2 * planned.Count) + 2)
            .Select(timed => (Seconds: timed.Seconds - trial.OnsetSeconds, Shown: timed.Event as SessionEvent.SceneShown)).ToList();
        var own = scenes.TakeWhile(scene => scene.Shown is { Scene: not SceneKind.Paused } shown && shown.Trial == trial.Number).ToList();
        var (phases, cutShort) = (new Dictionary<PhaseKind, TrialSpan>(), false);
        foreach (var (index, phase) in planned.Index())
        {
            var shown = index < first ? -1 : own.FindIndex(scene => scene.Shown!.Scene == phase.Kind.Scene());
            var from = shown >= 0 ? own[shown].Seconds : planned.Take(index).Sum(earlier => earlier.Seconds) - planned.Take(first).Sum(earlier => earlier.Seconds);
            var seconds = shown >= 0 && shown + 1 < scenes.Count ? scenes[shown + 1].Seconds - from : 0;
            var stoppedEarly = phase.Kind == PhaseKind.Stimulus && protocol.Decoding.DynamicStopping && shown + 1 < own.Count;
            cutShort |= index >= first && phase.Kind is PhaseKind.Stimulus or PhaseKind.Task && seconds < phase.Seconds - LateSeconds && !stoppedEarly;
            phases[phase.Kind] = new(from, from + (stoppedEarly ? Math.Clamp(seconds, ShortestSeconds, Math.Max(ShortestSeconds, phase.Seconds)) : phase.Seconds));
        }

        var quietSeconds = planned[first..].Concat(planned[..first]).Reverse()
            .TakeWhile(phase => phase.Kind is not (PhaseKind.Stimulus or PhaseKind.Task or PhaseKind.Feedback)).Sum(phase => phase.Seconds);
        return trial with
        {
            Baseline = new(Math.Max(trial.Baseline.FromSeconds, -Math.Max(ShortestSeconds, quietSeconds)), 0),
            Parts = [.. planned.Skip(first).Where(phase => phase.Kind is PhaseKind.Stimulus or PhaseKind.Task).Select(phase => new Part(
                phase.Kind == PhaseKind.Stimulus ? Part.Watching : block.Activity switch { Activity.Move => Part.Movement, Activity.Imagine => Part.Imagery, _ => Part.Task }, phases[phase.Kind]))],
            Phases = phases,
            CutShort = cutShort,
        };
    }

    private static List<Trial> OfMarkers(Recorded recorded, AnalysisSettings settings)
    {
        var counts = recorded.Markers.CountBy(marker => marker.Text).ToDictionary();
        List<string> kinds = settings.Markers.Count + settings.Targets.Count > 0
            ? [.. settings.Targets.Select(target => target.Marker).Union(settings.Markers)]
            : [.. counts.Where(kind => kind.Value >= FewestRepeats).OrderByDescending(kind => kind.Value).Take(MostKindsOfMarker).Select(kind => kind.Key).Order(StringComparer.Ordinal)];
        if ((settings.Markers.FirstOrDefault(marker => !counts.ContainsKey(marker)) ?? (kinds.Any(counts.ContainsKey) ? null : kinds.FirstOrDefault())) is { } absent)
        {
            throw new InputException($"There is no marker {absent}. Choose among: {string.Join(", ", counts.Keys.Take(2 * MostKindsOfMarker).DefaultIfEmpty("none"))}.");
        }

        var cues = recorded.Markers.Where(marker => kinds.Contains(marker.Text)).Distinct().ToList();
        var spacing = cues.Zip(cues.Skip(1), (cue, next) => next.OnsetSeconds - cue.OnsetSeconds).Order().ElementAtOrDefault((cues.Count - 1) / 2);
        var span = new TrialSpan(0, settings.TaskSeconds ?? Math.Clamp(spacing > 0 ? Math.Round(spacing, 1) : UsualTaskSeconds, 0.5, UsualTaskSeconds));
        return [.. cues.Select((cue, index) =>
        {
            var target = kinds.IndexOf(cue.Text);
            var steady = settings.Targets.ElementAtOrDefault(target)?.FrequenciesHz is [var hz, ..] ? new Steady(cue.Text, cue.Text, hz) : null;
            return new Trial(index + 1, 1, target, cue.Text, steady is null ? cue.Text : null, cue.OnsetSeconds,
                new(-settings.BaselineSeconds, 0), [new(steady is null ? Part.Task : Part.Watching, span)], settings.MotorChannel ?? Legs)
            {
                Steady = steady,
                Offered = steady is null || settings.Targets.Count < 2 ? [] : [.. Enumerable.Range(0, settings.Targets.Count)],
            };
        })];
    }
}

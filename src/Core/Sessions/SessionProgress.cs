using System.Collections.Immutable;
using AoBci.Core.Messages;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Statistics;

namespace AoBci.Core.Sessions;

/// <summary>A session's story up to some point of its file. It is immutable, so any number of viewers can hold one.</summary>
public sealed record SessionProgress
{
    public const int WindowsKept = 100;

    public SessionManifest? Manifest { get; private init; }

    public SessionEvent.Began? Beginning { get; private init; }

    public SessionEvent.SceneShown? Scene { get; private init; }

    public SessionEvent.TrialStarted? LatestTrial { get; private init; }

    public SessionEvent.Paused? Pause { get; private init; }

    public SessionEvent.Ended? Ending { get; private init; }

    public SessionEvent.DisplayTimed? Display { get; private init; }

    /// <summary>Null where the station has no trigger output.</summary>
    public SessionEvent.TriggersSet? Triggers { get; private init; }

    /// <summary>The decisions: one for each decoded trial, or for each of its states.</summary>
    public ImmutableList<TrialResult> Trials { get; private init; } = [];

    /// <summary>The trials that were shown and not cut short, decoded or not.</summary>
    public int TrialsRun => Attempts.Count;

    /// <summary>The numbers of the trials in which the screen missed a refresh.</summary>
    public IEnumerable<int> TrialsWithLateFrames => Attempts.Where(attempt => attempt.Value.LateFrames > 0).Select(attempt => attempt.Key).Order();

    public ImmutableList<SessionEvent.ClipScored> Clips { get; private init; } = [];

    /// <summary>Null unless a clip has been scored by the decoder.</summary>
    public int? Gold => Clips.Any(clip => clip.Earned) ? Clips.Where(clip => clip.Earned).Sum(clip => clip.Gold) : null;

    public ImmutableList<SessionEvent.MovementFound> Movements { get; private init; } = [];

    /// <summary>Every pulse given or withheld, with its time since the file was opened.</summary>
    public ImmutableList<(double Seconds, SessionEvent.Triggered Pulse)> Pulses { get; private init; } = [];

    /// <summary>The alarms that are still on.</summary>
    public ImmutableDictionary<AlarmKind, string> Alarms { get; private init; } = ImmutableDictionary<AlarmKind, string>.Empty;

    /// <summary>Every pause, resumption, alarm and notice, with its time since the file was opened.</summary>
    public ImmutableList<(double Seconds, string Text)> Incidents { get; private init; } = [];

    /// <summary>Each target's pictures side by side, as WebP.</summary>
    public ImmutableDictionary<int, byte[]> Pictures { get; private init; } = ImmutableDictionary<int, byte[]>.Empty;

    /// <summary>The latest windows of a sliding decoder, oldest first.</summary>
    public ImmutableList<SessionEvent.WindowDecided> Windows { get; private init; } = [];

    /// <summary>The names of the decoders that came with the session from earlier ones.</summary>
    public ImmutableList<string> DecodersLoaded { get; private init; } = [];

    /// <summary>What each decoder had learned when it was last saved, by name.</summary>
    public ImmutableDictionary<string, byte[]> DecodersSaved { get; private init; } = ImmutableDictionary<string, byte[]>.Empty;

    public double ElapsedSeconds { get; private init; }

    /// <summary>Filled in by whoever holds the file and its remnants.</summary>
    internal FileDamage Damage { get; init; } = FileDamage.None;

    /// <summary>On the agent's clock.</summary>
    internal double OpenedAt { get; private init; }

    /// <summary>The trials that were run again because of a gap in the signal.</summary>
    internal ImmutableHashSet<int> Spoiled { get; private init; } = [];

    /// <summary>The trials that were cut short, and have not begun again.</summary>
    internal ImmutableHashSet<int> Abandoned { get; private init; } = [];

    /// <summary>The position in <see cref="Pulses"/> of the one whose end may still be recorded.</summary>
    private int? PulseUnderWay { get; init; }

    private ImmutableDictionary<int, (double OnsetSeconds, int LateFrames)> Attempts { get; init; } = ImmutableDictionary<int, (double, int)>.Empty;

    /// <summary>The story of a session file, as far as the file is whole.</summary>
    public static SessionProgress Read(string path)
    {
        using var file = InputFile.Open(path);
        return new XdfParser(only: SessionStreams.Events).Read(file).Aggregate(new SessionProgress(), (progress, chunk) => progress.After(chunk));
    }

    public Tally Tally() => TallyOf(Trials);

    public Tally TallyOf(IEnumerable<TrialResult> trials)
    {
        // Where blocks differ, the one that is easiest to guess sets the chance level. Each stage of a cascade chooses between two.
        var protocol = Manifest?.Protocol;
        var tally = new Tally(protocol?.Classes.Count ?? 2)
        {
            Choices = protocol?.Decoding.Sliding?.Cascade == true ? 2 : protocol?.Blocks.Where(block => block.IsDecoded).Min(block => (int?)protocol.ClassesOf(block).Count) ?? 2,
        };
        foreach (var trial in trials)
        {
            tally.Add(trial.Decision.Cued, trial.Decision.Chosen);
        }

        return tally;
    }

    public SessionProgress After(XdfChunk chunk)
    {
        var progress = this;
        foreach (var (time, happened) in SessionStreams.EventsIn(chunk))
        {
            progress = happened is SessionEvent.Opened opened
                ? progress with { Manifest = opened.Manifest, OpenedAt = time }
                : progress.After(happened, time - progress.OpenedAt) with { ElapsedSeconds = Math.Max(progress.ElapsedSeconds, time - progress.OpenedAt) };
        }

        return progress;
    }

    private SessionProgress After(SessionEvent happened, double seconds) => happened switch
    {
        SessionEvent.PicturesPrepared prepared => this with { Pictures = Pictures.SetItem(prepared.Target, prepared.Webp) },
        SessionEvent.DisplayTimed timed => this with { Display = timed },
        SessionEvent.Began began => this with { Beginning = began },
        SessionEvent.SceneShown shown when IsTarget(shown.Target) => WithScene(shown),
        SessionEvent.TrialStarted trial when IsTarget(trial.Target) => this with
        {
            LatestTrial = trial,
            Attempts = Attempts.SetItem(trial.Trial, (seconds, 0)),
            Abandoned = Abandoned.Remove(trial.Trial),
        },
        SessionEvent.FramesLate late when !Abandoned.Contains(late.Trial) => WithLateFrames(late),
        SessionEvent.TrialAbandoned abandoned => WithoutTrial(abandoned.Trial),
        SessionEvent.Decided overtaken when Abandoned.Contains(overtaken.Trial) => this,
        SessionEvent.Decided decided when IsClass(decided.Cued) && IsClass(decided.Chosen ?? 0) && decided.Among?.All(IsClass) != false => WithDecision(decided),
        SessionEvent.SignalGap gap => this with { Incidents = Incidents.Add((seconds, $"The EEG has a gap of {Math.Round(gap.Seconds, gap.Seconds < 1 ? 3 : 1)} s.")) },
        SessionEvent.TrialSpoiled spoiled => this with { Spoiled = Spoiled.Add(spoiled.Trial) },
        SessionEvent.MovementFound found => this with { Movements = Movements.Add(found) },
        SessionEvent.ClipScored clip => this with { Clips = Clips.Add(clip) },
        SessionEvent.TriggersSet set => this with { Triggers = set, Incidents = Triggers is null ? Incidents : Incidents.Add((seconds, set.Reason)) },
        SessionEvent.PulseOrdered order => WithOrder(order, seconds),
        SessionEvent.Triggered pulse => WithPulse(pulse, seconds),
        SessionEvent.WindowDecided window => this with { Windows = (Windows.Count < WindowsKept ? Windows : Windows.RemoveAt(0)).Add(window) },
        SessionEvent.DecoderLoaded loaded => this with { DecodersLoaded = DecodersLoaded.Add(loaded.Decoder.Name) },
        SessionEvent.DecoderSaved saved => this with { DecodersSaved = DecodersSaved.SetItem(saved.Decoder.Name, saved.Decoder.Bytes) },
        SessionEvent.Notice notice => this with { Incidents = Incidents.Add((seconds, notice.Message)) },
        SessionEvent.Alarm { Message: { } message } alarm => this with { Alarms = Alarms.SetItem(alarm.Kind, message), Incidents = Incidents.Add((seconds, message)) },
        SessionEvent.Alarm over => this with { Alarms = Alarms.Remove(over.Kind) },
        SessionEvent.Paused paused => this with { Pause = paused, Incidents = Incidents.Add((seconds, paused.Reason)) },
        SessionEvent.Resumed => this with { Pause = null, Incidents = Incidents.Add((seconds, "Resumed.")) },
        SessionEvent.Continued => this with
        {
            Pause = null,
            PulseUnderWay = null,
            Triggers = Triggers is null ? null : new(false, "Triggers have been off since the agent was cut off."),
            Alarms = Alarms.RemoveRange(Alarms.Keys.Except([AlarmKind.Decoder, AlarmKind.Response, AlarmKind.Display])),
            Incidents = Incidents.Add((seconds, "Continued after the agent was cut off.")),
        },
        SessionEvent.Ended ended => this with { Ending = ended, Pause = null },
        _ => this,
    };

    private bool IsTarget(int target) => target >= 0 && target < Manifest?.Protocol.Targets.Count;

    private bool IsClass(int decided) => decided >= 0 && decided < (Manifest?.Protocol.States?.Count ?? Manifest?.Protocol.Targets.Count);

    private SessionProgress WithScene(SessionEvent.SceneShown shown)
    {
        var isInTrial = shown.Scene is not (SceneKind.Paused or SceneKind.Ready or SceneKind.Break);
        return this with { Scene = shown, Abandoned = isInTrial ? Abandoned.Remove(shown.Trial) : Abandoned };
    }

    // The session may stop before the trial is run again, and must not keep a score for what the patient did not see.
    private SessionProgress WithoutTrial(int number) => this with
    {
        Trials = Trials.RemoveAll(trial => trial.Decision.Trial == number),
        Attempts = Attempts.Remove(number),
        Abandoned = Abandoned.Add(number),
    };

    // If a trial is decided twice, the last attempt counts.
    private SessionProgress WithDecision(SessionEvent.Decided decided)
    {
        // A state can be decided before its trial's stimulus has begun.
        var (onsetSeconds, lateFrames) = Attempts.GetValueOrDefault(decided.Trial, (ElapsedSeconds, 0));
        var result = new TrialResult(decided, onsetSeconds, lateFrames) { Repeated = Spoiled.Contains(decided.Trial) };
        return this with { Trials = Trials.RemoveAll(trial => trial.Decision.Trial == decided.Trial && trial.Decision.Cued == decided.Cued).Add(result) };
    }

    private SessionProgress WithOrder(SessionEvent.PulseOrdered order, double seconds)
    {
        var pulse = new SessionEvent.Triggered(order.Trial, order.Seconds) { Unconfirmed = true };
        return this with { Pulses = Pulses.Add((seconds, pulse)), PulseUnderWay = Pulses.Count };
    }

    private SessionProgress WithPulse(SessionEvent.Triggered pulse, double seconds)
    {
        if (PulseUnderWay is { } position && Pulses[position].Pulse.Trial == pulse.Trial)
        {
            return this with { Pulses = Pulses.SetItem(position, (seconds, pulse)), PulseUnderWay = null };
        }

        return this with { Pulses = Pulses.Add((seconds, pulse)) };
    }

    private SessionProgress WithLateFrames(SessionEvent.FramesLate late)
    {
        var (onsetSeconds, lateFrames) = Attempts.GetValueOrDefault(late.Trial, (ElapsedSeconds, 0));
        var noted = this with { Attempts = Attempts.SetItem(late.Trial, (onsetSeconds, lateFrames + late.Count)) };
        return Trials is [.., var last] && last.Decision.Trial == late.Trial ? noted.WithDecision(last.Decision) : noted;
    }
}

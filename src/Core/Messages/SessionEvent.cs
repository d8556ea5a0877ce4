using System.Text.Json;
using System.Text.Json.Serialization;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Signals;

namespace AoBci.Core.Messages;

/// <summary>
/// Something that happened in a session, stored as one JSON string in its file. Trials and blocks count
/// from 1; a target is its position in the protocol, from 0. An event of an unknown kind reads as this base type.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "event", IgnoreUnrecognizedTypeDiscriminators = true)]
[JsonDerivedType(typeof(Opened), "opened")]
[JsonDerivedType(typeof(PicturesPrepared), "picturesPrepared")]
[JsonDerivedType(typeof(DisplayTimed), "displayTimed")]
[JsonDerivedType(typeof(Began), "began")]
[JsonDerivedType(typeof(SceneShown), "sceneShown")]
[JsonDerivedType(typeof(TrialStarted), "trialStarted")]
[JsonDerivedType(typeof(FramesLate), "framesLate")]
[JsonDerivedType(typeof(TrialAbandoned), "trialAbandoned")]
[JsonDerivedType(typeof(SignalGap), "signalGap")]
[JsonDerivedType(typeof(TrialSpoiled), "trialSpoiled")]
[JsonDerivedType(typeof(Decided), "decided")]
[JsonDerivedType(typeof(WindowDecided), "windowDecided")]
[JsonDerivedType(typeof(MovementFound), "movementFound")]
[JsonDerivedType(typeof(ClipScored), "clipScored")]
[JsonDerivedType(typeof(TriggersSet), "triggersSet")]
[JsonDerivedType(typeof(PulseOrdered), "pulseOrdered")]
[JsonDerivedType(typeof(Triggered), "triggered")]
[JsonDerivedType(typeof(DecoderLoaded), "decoderLoaded")]
[JsonDerivedType(typeof(DecoderSaved), "decoderSaved")]
[JsonDerivedType(typeof(Notice), "notice")]
[JsonDerivedType(typeof(Alarm), "alarm")]
[JsonDerivedType(typeof(Paused), "paused")]
[JsonDerivedType(typeof(Resumed), "resumed")]
[JsonDerivedType(typeof(Continued), "continued")]
[JsonDerivedType(typeof(Ended), "ended")]
public record SessionEvent
{
    internal string ToJson() => JsonSerializer.Serialize(this, StoredJson.Options);

    internal static SessionEvent FromJson(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<SessionEvent>(json, StoredJson.Options) ?? new SessionEvent();
        }
        catch (JsonException)
        {
            // The signal around a damaged event is still worth having.
            return new SessionEvent();
        }
    }

    public sealed record Opened(SessionManifest Manifest) : SessionEvent;

    /// <param name="Webp">A target's pictures side by side, small, for the mirror of the patient's screen.</param>
    public sealed record PicturesPrepared(int Target, byte[] Webp) : SessionEvent
    {
        /// <summary>A longer cycle is thinned evenly to this.</summary>
        public const int MostPictures = 64;
    }

    /// <summary>The delay that is added to every later time of something shown.</summary>
    /// <param name="Earlier">When an earlier session measured it; null if this one did.</param>
    public sealed record DisplayTimed(DisplayTiming Timing, DateTimeOffset? Earlier = null) : SessionEvent;

    /// <summary>Preparation is over and trials may start.</summary>
    /// <param name="Targets">With the frequencies that are really shown.</param>
    /// <param name="RefreshHz">As measured; null when following markers.</param>
    public sealed record Began(IReadOnlyList<VisualTarget> Targets, double? RefreshHz = null) : SessionEvent
    {
        /// <summary>The rate at which a flickering ground is really shown.</summary>
        public double? FlickerHz { get; init; }
    }

    /// <param name="Trial">The current trial, or the coming one between trials.</param>
    public sealed record SceneShown(SceneKind Scene, int Trial, int Target, double SecondsLeft) : SessionEvent
    {
        /// <summary>Its position among the block's phases; null between trials.</summary>
        public int? Phase { get; init; }
    }

    /// <summary>Stamped with the flip that first showed the stimulus (without one, the task), or with the followed marker's corrected time.</summary>
    public sealed record TrialStarted(int Trial, int Block, int Target) : SessionEvent;

    /// <summary>The screen missed refreshes during a trial's stimulus.</summary>
    public sealed record FramesLate(int Trial, int Count) : SessionEvent;

    /// <summary>A pause cut the trial short. On our own screen it is run again under the same number.</summary>
    public sealed record TrialAbandoned(int Trial) : SessionEvent;

    /// <summary>Samples of the EEG are missing. Stamped with the first one after them.</summary>
    public sealed record SignalGap(double Seconds) : SessionEvent;

    /// <summary>A gap touched the trial, which is therefore abandoned and run again.</summary>
    public sealed record TrialSpoiled(int Trial) : SessionEvent;

    /// <summary>For a protocol with states there is one for each state of a trial, and its numbers stand for states.</summary>
    /// <param name="Chosen">Null for no decision, and then <paramref name="Reason"/> says why.</param>
    public sealed record Decided(int Trial, int Block, int Cued, string Decoder, int? Chosen, IReadOnlyList<double> Scores, string? Reason = null) : SessionEvent
    {
        /// <summary>The targets that the scores belong to, where the block offered only some.</summary>
        public IReadOnlyList<int>? Among { get; init; }

        /// <summary>The probability that the choice is right, from a decoder that estimates it.</summary>
        public double? Confidence { get; init; }

        /// <summary>The window's length, if dynamic stopping cut it short.</summary>
        public double? StoppedAtSeconds { get; init; }

        /// <summary>When the last sample that it needed was taken, on the agent's clock.</summary>
        public double? LastSampleTime { get; init; }

        /// <summary>Whether it came too long after that sample to be rewarded.</summary>
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public bool Late { get; init; }

        /// <summary>The target or state that the score at <paramref name="position"/> belongs to.</summary>
        internal int ClassAt(int position) => Among?.ElementAtOrDefault(position) ?? position;
    }

    /// <summary>One step of a sliding decoder.</summary>
    /// <param name="EndSeconds">The window's end, counted from the onset of <paramref name="Trial"/>.</param>
    public sealed record WindowDecided(int Trial, double EndSeconds, int? Chosen, IReadOnlyList<double> Scores)
        : SessionEvent
    {
        /// <summary>When the window's last sample was taken, on the agent's clock.</summary>
        public double? LastSampleTime { get; init; }

        /// <summary>Whether it came too long after that sample to move the game's meter.</summary>
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public bool Late { get; init; }
    }

    /// <param name="Seconds">From the prompt to the onset in the EMG.</param>
    public sealed record MovementFound(int Trial, double Seconds) : SessionEvent;

    /// <param name="Earned">False where the score was perfect whatever the patient did.</param>
    /// <param name="NewBest">Whether this clip's gold took the total past the personal best.</param>
    public sealed record ClipScored(int Trial, int Score, double WatchedSeconds, int Gold, bool Earned, bool NewBest) : SessionEvent;

    /// <summary>First recorded, as not armed, by every station that has a trigger output.</summary>
    public sealed record TriggersSet(bool Armed, string Reason) : SessionEvent;

    /// <summary>On the disk before its pulse begins. A <see cref="Triggered"/> then says what became of it.</summary>
    /// <param name="Seconds">How long it is meant to last.</param>
    internal sealed record PulseOrdered(int Trial, double Seconds) : SessionEvent;

    /// <summary>Stamped as the pulse began, and recorded when it has ended.</summary>
    /// <param name="Seconds">How long it really lasted.</param>
    /// <param name="Withheld">Why a correct decision gave no pulse although triggers were armed.</param>
    public sealed record Triggered(int Trial, double Seconds, string? Withheld = null) : SessionEvent
    {
        /// <summary>Stands in for a pulse that was ordered, and whose end is not on record.</summary>
        [JsonIgnore]
        public bool Unconfirmed { get; init; }
    }

    /// <summary>From an earlier session. It is stored here too, so that this file can be decoded again on its own.</summary>
    public sealed record DecoderLoaded(LearnedDecoder Decoder) : SessionEvent;

    public sealed record DecoderSaved(LearnedDecoder Decoder) : SessionEvent;

    /// <summary>Worth knowing afterwards, but no cause for alarm.</summary>
    public sealed record Notice(string Message) : SessionEvent;

    /// <param name="Message">Null when the alarm ends.</param>
    public sealed record Alarm(AlarmKind Kind, string? Message = null) : SessionEvent;

    public sealed record Paused(string Reason) : SessionEvent;

    public sealed record Resumed : SessionEvent;

    /// <summary>The agent was cut off before this, and has taken the session up again.</summary>
    public sealed record Continued : SessionEvent;

    public sealed record Ended(SessionOutcome Outcome, string? Reason = null) : SessionEvent;
}

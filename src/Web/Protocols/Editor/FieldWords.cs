using System.Globalization;
using System.Text.RegularExpressions;

namespace AoBci.Web.Protocols.Editor;

/// <summary>The label and hint of each of a protocol's fields. Forms and messages both take theirs from here, so they agree.</summary>
internal static partial class FieldWords
{
    // Keyed by the end of the field's path, without its indices. The longest key that fits wins.
    private static readonly Dictionary<string, (string Label, string? Hint)> Fields = new()
    {
        ["title"] = ("Title", null),
        ["description"] = ("Description", null),
        ["id"] = ("Short name", "Names it in files, and is shared by all its versions."),
        ["targets"] = ("Targets", null),
        ["label"] = ("Name", null),
        ["marker"] = ("Marker", "Marks its trials in the recording."),
        ["frequenciesHz"] = ("Frequencies (Hz)", "Separate several with spaces."),
        ["phaseDegrees"] = ("Phase (°)", null),
        ["stimulus"] = ("Stimulus", null),
        ["picturesPerCycle"] = ("Pictures a cycle, M", null),
        ["framesPerPicture"] = ("Frames a picture, N", null),
        ["side"] = ("Side of the body", null),
        ["cue"] = ("Cue", "Stands in its place before it moves."),
        ["x"] = ("Across", null),
        ["y"] = ("Down", null),
        ["video"] = ("Play as a video", "It keeps its speed on every screen, and its picture rate is not decoded."),
        ["sidebands"] = ("Frequencies to decode", "Each is a multiple of the picture rate plus a multiple of the cycle rate. With none listed, the picture rate alone."),
        ["harmonic"] = ("× picture rate", null),
        ["cycles"] = ("+ cycle rates", null),
        ["span"] = ("Part that is judged", null),
        ["fromSeconds"] = ("From (s)", null),
        ["toSeconds"] = ("To (s)", null),
        ["blocks"] = ("Blocks", null),
        ["blockOrder"] = ("Order of the blocks", "In any order, a block that calibrates stays ahead of those that it trains."),
        ["trials"] = ("Trials", null),
        ["condition"] = ("Condition", "Blocks of one condition are analysed together."),
        ["decoder"] = ("Decoder", null),
        ["calibrates"] = ("Calibrates", "Its trials train the decoders of later blocks."),
        ["noTriggers"] = ("Never stimulate", "No pulse goes to a stimulator or robot, even while triggers are armed."),
        ["usesSaved"] = ("Use the saved calibration", "From the participant's last session. Without one, the session does not start."),
        ["instruction"] = ("Instruction", "The patient reads it before the first trial."),
        ["activity"] = ("The patient is asked to", null),
        ["draw"] = ("Draw at random", "How many of its targets each session uses."),
        ["places"] = ("Places", null),
        ["alone"] = ("Show the cued target alone", null),
        ["inTurn"] = ("Cue the targets in turn, not shuffled", null),
        ["restingSeconds"] = ("Resting EEG (s)", "Recorded before and after it."),
        ["blocks.breakSeconds"] = ("Break before it (s)", null),
        ["flicker"] = ("Flicker", null),
        ["lightFrames"] = ("Light frames", null),
        ["darkFrames"] = ("Dark frames", null),
        ["game"] = ("Game", null),
        ["phases"] = ("Phases of a trial", null),
        ["kind"] = ("Phase", null),
        ["seconds"] = ("Seconds", null),
        ["phases.text"] = ("Words on the screen", null),
        ["beep"] = ("Beep", null),
        ["readySeconds"] = ("Time to read an instruction (s)", null),
        ["breakSeconds"] = ("Break between blocks (s)", null),
        ["stimulusSize"] = ("Size of the stimuli", "As a share of the screen's height."),
        ["shift"] = ("Shift for neglect", "Moves everything toward the side that the patient attends to."),
        ["ready"] = ("Instruction", "For every block that has none of its own."),
        ["reward"] = ("After a right decision", null),
        ["miss"] = ("After a miss", null),
        ["break"] = ("In a break", null),
        ["resting"] = ("Before resting EEG", null),
        ["paused"] = ("In a pause", null),
        ["finished"] = ("At the end", null),
        ["watching"] = ("The meter", null),
        ["score"] = ("The score", null),
        ["gameWording.seconds"] = ("The watching time", null),
        ["gold"] = ("The gold", null),
        ["best"] = ("The personal best", null),
        ["newBest"] = ("A new personal best", null),
        ["sliding"] = ("What to tell from the EEG", null),
        ["decoding.channels"] = ("Channels", "Such as O1 Oz O2. Leave empty for every labelled EEG channel."),
        ["windowSeconds"] = ("Window (s)", "The stretch of EEG behind each decision."),
        ["latencySeconds"] = ("Start after the onset (s)", null),
        ["band"] = ("Band", null),
        ["lowHz"] = ("From (Hz)", null),
        ["highHz"] = ("To (Hz)", null),
        ["harmonics"] = ("Harmonics", null),
        ["subBands"] = ("Sub-bands", null),
        ["dynamicStopping"] = ("Decide early when sure", "With the auto decoder. It also shortens the watching."),
        ["stepSeconds"] = ("Step (s)", "From one window to the next."),
        ["sweepSeconds"] = ("Whole sequence (s)", "Windows run on unbroken for this long."),
        ["cascade"] = ("Two stages", "Rest against observation, then observation against imagery."),
        ["flickerHz"] = ("Flicker (Hz)", null),
        ["states"] = ("States to tell apart", "The parts of each trial, in their order."),
        ["phase"] = ("During", null),
        ["fromEmgOnset"] = ("Count from the EMG onset", null),
        ["rewarded"] = ("Rewarded", "Feedback, the game and triggers answer to it."),
        ["needs.channels"] = ("Other EEG channels", "For the analysis. Set-up warns of any that are missing."),
        ["eog"] = ("Needs EOG", null),
        ["emg"] = ("Needs EMG", null),
        ["questions"] = ("Statements", "The participant rates each from 1 to 5 after the session."),
        ["questions.text"] = ("Statement", null),
        ["questions.id"] = ("Name in results", null),
        ["forEachCondition"] = ("Ask once for each condition", null),
        ["lowestMeans"] = ("1 means", null),
        ["highestMeans"] = ("5 means", null),
    };

    /// <summary>The forms show a hand as any other stimulus, and choose its kind, movement and library entry in one list.</summary>
    public static string Plain(string field) => ChosenTogether().Replace(field.Replace(".hand", ".stimulus", StringComparison.Ordinal), "");

    public static bool Knows(string field) => Find(Plain(field)) is not null;

    public static (string Label, string? Hint) Of(string field) => Find(field) ?? throw new ArgumentException($"{field} has no label.", nameof(field));

    public static string? LabelOfName(string name) => Find(name)?.Label;

    /// <summary>Such as: Block 2, “Trials”.</summary>
    public static string Place(string field) => string.Join(", ", Item().Matches(field)
        .Select(item => $"{char.ToUpperInvariant(item.Groups[1].Value[0])}{item.Groups[1].Value[1..]} {int.Parse(item.Groups[2].Value, CultureInfo.InvariantCulture) + 1}")
        .Concat(field.EndsWith(']') ? [] : [$"“{Of(field).Label}”"]));

    /// <summary>The position of the target or block that holds the field.</summary>
    public static int? IndexOf(string field) => Item().Match(field) is { Success: true } item ? int.Parse(item.Groups[2].Value, CultureInfo.InvariantCulture) : null;

    public static EditorSection SectionOf(string field) => Indices().Replace(field, "").Split('.') switch
    {
        ["targets", ..] => EditorSection.Targets,
        ["blocks" or "blockOrder", ..] => EditorSection.Blocks,
        ["presentation", "phases" or "readySeconds" or "breakSeconds", ..] => EditorSection.Trial,
        ["presentation", ..] => EditorSection.Screen,
        ["decoding", ..] => EditorSection.Decoding,
        ["needs" or "questionnaire", ..] => EditorSection.Extras,
        _ => EditorSection.Basics,
    };

    private static (string Label, string? Hint)? Find(string field) => Indices().Replace(field, "").Split('.') is var names
        && (Fields.TryGetValue(string.Join('.', names.TakeLast(2)), out var words) || Fields.TryGetValue(names[^1], out words)) ? words : null;

    [GeneratedRegex(@"\[\d+\]")]
    private static partial Regex Indices();

    [GeneratedRegex(@"(\w+)s\[(\d+)\]")]
    private static partial Regex Item();

    [GeneratedRegex(@"\.(library|movement)$")]
    private static partial Regex ChosenTogether();
}

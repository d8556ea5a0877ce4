using AoBci.Core;
using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Web.Protocols;

/// <summary>What a person fills in to make a protocol that follows markers.</summary>
internal sealed class FollowForm
{
    public const int UsualTrialsPerTarget = 7;
    private const string UsualDecoder = "auto";
    private const string UntrainedDecoder = "cca";

    // A movement potential builds up before the movement that its marker announces.
    private static readonly TrialSpan AroundMovement = new(-1.5, 1);

    public string Title { get; set; } = "";

    /// <summary>A position in <see cref="FollowTask.All"/>. Choosing one sets its usual numbers.</summary>
    public int TaskIndex
    {
        get;
        set
        {
            field = value;
            (Decoder, WindowSeconds, Sliding) = (UsualDecoder, Task.WindowSeconds, Task.Sliding);
        }
    }

    public FollowTask Task => FollowTask.All[TaskIndex];

    public IReadOnlyList<VisualTarget> ListedTargets { get; set; } = [];

    public string Markers { get; set; } = "";

    public string Decoder { get; set; } = UsualDecoder;

    public int? CalibrationTrials { get; set; }

    public bool UsesSaved { get; set; }

    public bool DynamicStopping { get; set; }

    public double WindowSeconds { get; set; } = 1;

    public double LatencySeconds { get; set; } = 0.14;

    public double? LowHz { get; set; }

    public double? HighHz { get; set; }

    public string Channels { get; set; } = "";

    public SlidingPlan? Sliding { get; set; }

    public IReadOnlyList<string> DecoderNames => Plan.DecoderNames();

    public bool NeedsTraining => Plan.NeedsTraining(Decoder);

    private DecodingPlan Plan => new() { Channels = Split(Channels, ',', ';', ' '), WindowSeconds = WindowSeconds, Sliding = Sliding };

    private List<Target> Targets => Sliding is null
        ? [.. ListedTargets.Select(target => new Target { Marker = target.Marker, FrequenciesHz = target.FrequenciesHz, PhaseDegrees = target.PhaseDegrees })]
        : [.. Split(Markers, ',', ';').Select((marker, index) => new Target { Marker = marker, Span = Sliding.Family == DecoderFamily.MovementPotential && index > 0 ? AroundMovement : null })];

    public Protocol ToProtocol()
    {
        if (Targets.Count < 2)
        {
            throw new InputException(Sliding is null ? "Choose a file that lists two or more targets." : "Name two or more markers, separated by commas.");
        }

        if (Sliding is null && LowHz is null != HighHz is null)
        {
            throw new InputException("Give both ends of the band, or neither.");
        }

        Block calibrating = new() { Trials = CalibrationTrials ?? UsualTrialsPerTarget * Targets.Count, Decoder = Sliding is null ? UntrainedDecoder : null, Calibrates = true };
        Block deciding = new() { Decoder = Decoder, UsesSaved = NeedsTraining && UsesSaved };
        return new Protocol
        {
            FormatVersion = Protocol.CurrentFormatVersion,
            Id = string.Join('-', Split(string.Concat(Title.ToLowerInvariant().Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')), ' ').DefaultIfEmpty("follow")),
            Title = Title.Trim(),
            Targets = Targets,
            Blocks = NeedsTraining && !UsesSaved ? [calibrating, deciding] : [deciding],
            Decoding = Sliding is not null ? Plan : Plan with
            {
                LatencySeconds = LatencySeconds,
                Band = (LowHz, HighHz) is ({ } low, { } high) ? new Band(low, high) : null,
                DynamicStopping = DynamicStopping && Decoder == UsualDecoder,
            },
        };
    }

    private static string[] Split(string text, params char[] separators) => text.Split(separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}

using AoBci.Core;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Web.Protocols;

/// <summary>What a person fills in to make a protocol that follows markers.</summary>
internal sealed class FollowForm
{
    private const string UntrainedDecoder = "cca";

    public string Title { get; set; } = "";

    public IReadOnlyList<VisualTarget> Targets { get; set; } = [];

    public string Decoder { get; set; } = UntrainedDecoder;

    public int? CalibrationTrials { get; set; }

    public double WindowSeconds { get; set; } = 1;

    public double LatencySeconds { get; set; } = 0.14;

    public double? LowHz { get; set; }

    public double? HighHz { get; set; }

    public string Channels { get; set; } = "";

    public bool NeedsCalibration => VisualDecoders.NeedsTraining(Decoder);

    public int UsualCalibrationTrials => 4 * Targets.Count;

    public Protocol ToProtocol()
    {
        if (Targets.Count == 0)
        {
            throw new InputException("Choose the file that lists the targets.");
        }

        if (LowHz is null != HighHz is null)
        {
            throw new InputException("Give both ends of the band, or neither.");
        }

        var words = string.Concat(Title.ToLowerInvariant().Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Block deciding = new() { Decoder = Decoder };
        return new Protocol
        {
            FormatVersion = Protocol.CurrentFormatVersion,
            Id = string.Join('-', words.DefaultIfEmpty("follow")),
            Title = Title.Trim(),
            Targets = [.. Targets.Select(target => new Target { Marker = target.Marker, FrequenciesHz = target.FrequenciesHz, PhaseDegrees = target.PhaseDegrees })],
            Blocks = NeedsCalibration ? [new() { Trials = CalibrationTrials ?? UsualCalibrationTrials, Decoder = UntrainedDecoder, Calibrates = true }, deciding] : [deciding],
            Decoding = new DecodingPlan
            {
                Channels = Channels.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries),
                WindowSeconds = WindowSeconds,
                LatencySeconds = LatencySeconds,
                Band = (LowHz, HighHz) is ({ } low, { } high) ? new Band(low, high) : null,
            },
        };
    }
}

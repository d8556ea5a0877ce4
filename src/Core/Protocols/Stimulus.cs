using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

/// <summary>A movement shown as M pictures a cycle, each held for N screen frames (Zhang et al. 2021, frame rate reduction).</summary>
public sealed record Stimulus
{
    public const double DesignRefreshHz = 60;

    public required StimulusKind Kind { get; init; }

    /// <summary>For <see cref="StimulusKind.Hand"/>.</summary>
    public HandMovement? Movement { get; init; }

    /// <summary>For <see cref="StimulusKind.Library"/>: the SHA-256 of its pictures, in lower-case hexadecimal.</summary>
    public string? Library { get; init; }

    /// <summary>Null for the participant's side.</summary>
    public BodySide? Side { get; init; }

    public required int PicturesPerCycle { get; init; }

    /// <summary>N on a 60 Hz screen.</summary>
    public required int FramesPerPicture { get; init; }

    /// <summary>A video keeps its speed on every screen, and its picture rate is not decoded.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Video { get; init; }

    /// <summary>The frequencies to decode; null for the picture rate alone.</summary>
    public IReadOnlyList<Sideband>? Sidebands { get; init; }

    /// <summary>The letter or word that stands in its place during the cue.</summary>
    public string Cue { get; init; } = "+";

    /// <summary>Its centre, as a share of the screen's width from the left.</summary>
    public double X { get; init; } = 0.5;

    /// <summary>Its centre, as a share of the screen's height from the top.</summary>
    public double Y { get; init; } = 0.5;

    /// <summary>Whether it stays on its last picture instead of starting again.</summary>
    [JsonIgnore]
    public bool PlaysOnce => Kind is StimulusKind.SitToStand or StimulusKind.StandToSit;

    /// <summary>The N that comes closest to the designed picture rate on another screen.</summary>
    public int FramesPerPictureAt(double refreshHz) => Math.Max(1, (int)Math.Round(FramesPerPicture * refreshHz / DesignRefreshHz));

    public double PictureRateHzAt(double refreshHz) => Video ? DesignRefreshHz / FramesPerPicture : refreshHz / FramesPerPictureAt(refreshHz);

    public double CycleHzAt(double refreshHz) => PictureRateHzAt(refreshHz) / (Kind == StimulusKind.Checkerboard ? 2 : PicturesPerCycle);

    /// <summary>What it evokes on such a screen; nothing for a video.</summary>
    public IReadOnlyList<double> FrequenciesHzAt(double refreshHz) =>
        Video ? [] : [.. (Sidebands ?? [new(1, 0)]).Select(band => (band.Harmonic * PictureRateHzAt(refreshHz)) + (band.Cycles * CycleHzAt(refreshHz)))];

    /// <summary>The picture that is due so many screen frames after the onset.</summary>
    public int PictureAt(int frame, double refreshHz)
    {
        if (Kind == StimulusKind.Checkerboard)
        {
            return (int)Math.Round((PicturesPerCycle - 1) * (1 - Math.Cos(Math.PI * frame / FramesPerPictureAt(refreshHz))) / 2);
        }

        var shown = Video ? (int)((frame + 0.5) * PictureRateHzAt(refreshHz) / refreshHz) : frame / FramesPerPictureAt(refreshHz);
        return PlaysOnce ? Math.Min(shown, PicturesPerCycle - 1) : shown % PicturesPerCycle;
    }
}

namespace AoBci.Core.Stimuli.Flashes;

/// <summary>How something on the patient's screen stands to WCAG 2's general and red flash thresholds. It certifies nothing.</summary>
/// <param name="FlashesPerSecond">In the worst second, at the worst spot.</param>
/// <param name="LuminanceChange">The widest range of relative luminance at any spot, from 0 to 1.</param>
/// <param name="FieldShare">The share of the worst 10° field that flashes more than three times a second.</param>
/// <param name="RedFieldShare">The same for saturated red.</param>
public sealed record FlashReport(double FlashesPerSecond, double LuminanceChange, double FieldShare, double RedFieldShare)
{
    public const double MostFlashesPerSecond = 3;
    public const double LargestFieldShare = 0.25;

    /// <summary>The rate of a ground that flickers on purpose.</summary>
    public double? FlickerHz { get; init; }

    public bool HasCheckerboard { get; init; }

    public bool ExceedsThresholds => FieldShare > LargestFieldShare || RedFieldShare > LargestFieldShare;

    /// <summary>Whether a person at risk of photosensitive seizures must be kept from it. Flicker and the checkerboard count at any size.</summary>
    public bool Flashes => ExceedsThresholds || FlickerHz is not null || HasCheckerboard;

    /// <summary>The worst of each figure; null if there are no reports.</summary>
    internal static FlashReport? Worst(IReadOnlyCollection<FlashReport> reports) => reports.Count == 0 ? null : new(
        reports.Max(report => report.FlashesPerSecond), reports.Max(report => report.LuminanceChange), reports.Max(report => report.FieldShare), reports.Max(report => report.RedFieldShare))
    {
        FlickerHz = reports.Max(report => report.FlickerHz),
        HasCheckerboard = reports.Any(report => report.HasCheckerboard),
    };
}

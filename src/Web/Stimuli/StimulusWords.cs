using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Flashes;
using AoBci.Web.Design;

namespace AoBci.Web.Stimuli;

internal static class StimulusWords
{
    /// <summary>The share of the screen's height at which a stimulus is checked before any protocol gives it a size.</summary>
    public const double UsualSize = 0.44;

    public const string SeizureWarning = "It can cause seizures in people with photosensitive epilepsy: screen for that first.";
    public const string NoCertification = "An estimate by WCAG 2's thresholds, not a certification.";

    public static string Rates(Stimulus stimulus)
    {
        var (pictureHz, cycleHz) = (stimulus.PictureRateHzAt(Stimulus.DesignRefreshHz), stimulus.CycleHzAt(Stimulus.DesignRefreshHz));
        return stimulus switch
        {
            { Kind: StimulusKind.Checkerboard } => $"Turns round at {pictureHz:0.##} Hz",
            { Video: true } => $"Video, {pictureHz:0.##} pictures a second; one movement in {1 / cycleHz:0.##}\u00A0s",
            _ => $"Pictures at {pictureHz:0.##} Hz; one movement in {1 / cycleHz:0.##}\u00A0s ({cycleHz:0.##}\u00A0Hz)",
        };
    }

    public static string Flicker(double hz) => $"Flickers at {hz:0.##} Hz.";

    public static string Verdict(FlashReport report) => report switch
    {
        { FlickerHz: { } hz } => Flicker(hz),
        { RedFieldShare: > FlashReport.LargestFieldShare } => "Flashes in saturated red, above the threshold.",
        { HasCheckerboard: true } => $"The checkerboard keeps its mean brightness, but each spot of it flashes{(report.ExceedsThresholds ? ", above the threshold" : "")}.",
        { ExceedsThresholds: true } => "Flashes, above the threshold.",
        _ => "Below the flash thresholds.",
    };

    public static string Figures(FlashReport report)
    {
        var change = $"luminance changes by up to {Words.Percent(report.LuminanceChange)}";
        return report.FlashesPerSecond <= FlashReport.MostFlashesPerSecond
            ? $"No spot flashes more than {report.FlashesPerSecond:0.#} times a second (limit {FlashReport.MostFlashesPerSecond}), in red or otherwise; {change}."
            : $"Up to {report.FlashesPerSecond:0.#} flashes a second; {change}. {Share(report.FieldShare)} of a 10° field flashes more than {FlashReport.MostFlashesPerSecond} times a second, "
                + $"and {Share(report.RedFieldShare).ToLowerInvariant()} in saturated red (limit {Words.Percent(FlashReport.LargestFieldShare)}).";
    }

    private static string Share(double share) => share == 0 ? "None" : share < 0.01 ? "Under 1%" : Words.Percent(share);
}

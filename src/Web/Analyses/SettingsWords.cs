using AoBci.Core.Analysis.Reports;
using AoBci.Web.Design;

namespace AoBci.Web.Analyses;

internal static class SettingsWords
{
    public static int Overrules(AnalysisSettings settings) => settings.Channels.Count + settings.Trials.Count + settings.Onsets.Count + settings.Components.Count;

    public static string Of(AnalysisSettings settings)
    {
        string?[] parts =
        [
            $"{settings.Band}",
            settings.RemoveEyes ? "eye movements removed by ICA" : "no ICA",
            $"trials dropped above {(settings.RejectAboveMicrovolts is { } limit ? $"{limit} µV" : "a limit that follows this person's EEG")} and movements above {settings.MovementRejectAboveMicrovolts} µV",
            $"a baseline of {settings.BaselineSeconds} s",
            settings.MotorChannel is { } channel ? $"motor channel {channel}" : null,
            Overrules(settings) is > 0 and var count ? $"{Words.Count(count, "overrule")} by a reviewer" : null,
        ];
        return $"{string.Join("; ", parts.OfType<string>())}.";
    }
}

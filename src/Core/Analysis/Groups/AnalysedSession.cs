using AoBci.Core.Analysis.Reports;

namespace AoBci.Core.Analysis.Groups;

/// <summary>What one session's latest analysis gives to progress and to comparisons.</summary>
/// <param name="Participant">The study code.</param>
/// <param name="Protocol">The id that all the protocol's versions share.</param>
internal sealed record AnalysedSession(
    Guid Id, string Participant, string Protocol, string ProtocolTitle, DateTime StartedAt, AnalysisSettings Settings, IReadOnlyList<Measure> Measures, IReadOnlyList<Curve> Curves)
{
    /// <summary>That of the visit in which it was held; null outside a study's plan.</summary>
    public string? Arm { get; init; }

    /// <summary>At its site.</summary>
    public DateOnly Day { get; init; } = DateOnly.FromDateTime(StartedAt);

    /// <param name="condition">Null for the whole session.</param>
    public Measure? Find(string id, string? condition) => Measures.FirstOrDefault(measure => measure.Id == id && measure.Condition == condition);

    /// <summary>A warning if the sessions' figures may differ because of how they were analysed. A reviewer's overrules do not count.</summary>
    public static IEnumerable<string> SettingsWarning(IEnumerable<AnalysedSession> sessions) =>
        sessions.Select(session => session.Settings).DistinctBy(settings => (
            settings.Band, settings.RateHz, settings.MainsHz, settings.RemoveEyes, settings.RejectAboveMicrovolts,
            settings.MovementRejectAboveMicrovolts, settings.BaselineSeconds, settings.MotorChannel, settings.EmgMethod)).Count() > 1
            ? ["These sessions were not all analysed with the same settings, which may itself make them differ."]
            : [];
}

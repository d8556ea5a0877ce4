using System.Text.Json;
using AoBci.Core;

namespace AoBci.Web.Studies;

/// <summary>A study's arms, randomisation and visits. It is stored as JSON.</summary>
internal sealed class StudyPlan
{
    private const int CurrentFormatVersion = 1;

    public int FormatVersion { get; init; } = CurrentFormatVersion;

    public StudyDesign Design { get; set; }

    public List<string> Arms { get; set; } = ["Intervention", "Control"];

    public List<Stratum> Strata { get; set; } = [];

    public List<PlannedVisit> Visits { get; set; } = [];

    public int? TargetEnrolment { get; set; }

    /// <summary>
    /// In a crossover, the least number of days from a session of one period to a session of another.
    /// Null takes it from the days of the visits.
    /// </summary>
    public int? WashoutDays { get; set; }

    public static StudyPlan FromJson(string json) => JsonSerializer.Deserialize<StudyPlan>(json, StoredJson.Options) is { FormatVersion: <= CurrentFormatVersion } plan
        ? plan
        : throw new InputException("A later release made this study's plan. Update AoBciWeb.");

    public string ToJson() => JsonSerializer.Serialize(this, StoredJson.Options);

    public int RequiredWashoutDays() => Design == StudyDesign.Crossover ? WashoutDays ?? PlannedWashoutDays() : 0;

    /// <summary>
    /// The fewest days that the plan leaves between two periods, if the earlier one ends as late as it may.
    /// </summary>
    public int PlannedWashoutDays()
    {
        var sessions = Visits.FindAll(visit => visit.HasSession());
        var gaps =
            from earlier in sessions
            from later in sessions
            where earlier.Period < later.Period
            select later.Day - earlier.Day - earlier.WindowDays;
        return Math.Max(0, gaps.DefaultIfEmpty().Min());
    }

    /// <exception cref="InputException">The first thing that is wrong with it.</exception>
    public void Check()
    {
        static bool IsName(string name) => name.Trim().Length is > 0 and <= 60 && !name.Any(char.IsControl);
        var fault = this switch
        {
            { Arms.Count: < 1 or > 6 } => "Give the study one to six arms.",
            _ when !Arms.TrueForAll(IsName) || Arms.DistinctBy(arm => arm.Trim()).Count() < Arms.Count => "Give each arm a name of its own, of at most 60 characters.",
            { Design: StudyDesign.Crossover, Arms.Count: < 2 } => "A crossover needs two or more arms.",
            { TargetEnrolment: < 1 } => "Give a target of one participant or more, or none.",
            { Design: StudyDesign.Crossover, WashoutDays: < 0 or > 3650 } =>
                "Give a washout from 0 to 3650 days, or none.",
            { Visits.Count: > 200 } => "A plan can have at most 200 visits.",
            _ => Visits.Select((visit, index) => Fault(visit, index, IsName(visit.Name)) is { } wrong ? $"Visit {index + 1} {wrong}" : null).FirstOrDefault(wrong => wrong is not null)
                ?? (Design == StudyDesign.Crossover && Enumerable.Range(1, Arms.Count).Except(Visits.Select(visit => visit.Period)).ToList() is [var empty, ..] ? $"Period {empty} of the crossover has no visit. Give it one." : null),
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private string? Fault(PlannedVisit visit, int index, bool isNamed) => visit switch
    {
        _ when !isNamed => "needs a name of at most 60 characters.",
        { Day: < 0 or > 3650 } or { WindowDays: < 0 or > 365 } => "needs a day from 0 to 3650, and a window from 0 to 365 days.",
        { GapHours: not (>= 0 and <= 8760) } => "needs a gap from 0 to 8760 hours.",
        _ when index > 0 && visit.Day < Visits[index - 1].Day => "comes before the one above it. List the visits in the order of their days.",
        _ when index > 0 && visit.GapHours >= 24 * (visit.Day + visit.WindowDays + 1 - Visits[index - 1].Day) => $"cannot keep a gap of {visit.GapHours} hours on its days. Move it later, or shorten the gap.",
        _ when Design == StudyDesign.Crossover && (visit.Period < 1 || visit.Period > Arms.Count) => $"needs a period from 1 to {Arms.Count}.",
        _ when Design == StudyDesign.Crossover && index > 0 && visit.Period < Visits[index - 1].Period =>
            "belongs to an earlier period than the one above it. List the periods in their order.",
        _ when Design == StudyDesign.Crossover && MissesWashout(visit) =>
            $"cannot keep a washout of {WashoutDays} days on its days. Move it later, or shorten the washout.",
        _ when visit.Protocols.Count != Arms.Count => "needs a protocol, or none, for each arm.",
        _ => null,
    };

    private bool MissesWashout(PlannedVisit visit) =>
        visit.HasSession()
        && Visits.Exists(earlier =>
            earlier.HasSession()
            && earlier.Period < visit.Period
            && visit.Day + visit.WindowDays - earlier.Day < WashoutDays);
}

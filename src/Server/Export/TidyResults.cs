using AoBci.Core.Analysis.Groups;
using AoBci.Core.Analysis.Reports;
using AoBci.Reports;
using AoBci.Server.Data;
using AoBci.Web.Clinical;
using AoBci.Web.Design;

namespace AoBci.Server.Export;

/// <summary>A study's results with one value to a row, for R or SPSS.</summary>
internal sealed class TidyResults(StudyData study, IReadOnlyDictionary<Guid, AnalysedSession> analysed)
{
    private static readonly (string Name, string Meaning, Func<Row, object?> Cell)[] Columns =
    [
        ("participant", "The study code.", row => row.Participant.Code),
        ("bids_id", "The same person in the BIDS export.", row => new Pseudonym(row.Participant.Id).Subject),
        ("simulated", "1 if no person was recorded.", row => row.Participant.Simulated ? 1 : 0),
        ("site", "Where they are enrolled.", row => row.Participant.Centre?.Site.Name),
        ("allocation", "Their arm, or in a crossover their order of arms.", row => row.Participant.Arm),
        ("withdrawn", "1 if they have withdrawn.", row => row.Participant.WithdrawnOn is null ? 0 : 1),
        ("date", "The day at their site, as YYYY-MM-DD.", row => $"{row.Day:yyyy-MM-dd}"),
        ("session", "The session's id. Empty for a clinical score, as are the next four.", row => row.Session?.Id),
        ("visit", "The visit in which the session was held; empty outside the plan.", row => row.Session?.Visit?.Name),
        ("arm", "The arm of that visit.", row => row.Session?.Visit?.Arm),
        ("protocol", "The protocol's id.", row => row.Session?.Protocol.Key),
        ("review", "Open, SentBack or SignedOff.", row => row.Session?.Review),
        ("measure", "One of the measures that this dictionary lists.", row => row.Measure.Id),
        ("condition", "The part of the session; empty for the whole.", row => row.Measure.Condition),
        ("value", "From the latest analysis. Empty where the participant was unable.", row => double.IsFinite(row.Measure.Value) ? row.Measure.Value : null),
        ("unit", "That of the value.", row => row.Measure.Unit),
        ("low", "The lower end of its 95% interval, where it has one.", row => row.Measure.Low),
        ("high", "The upper end.", row => row.Measure.High),
        ("count", "The number of trials, or other items, behind the value.", row => row.Measure.Count),
        ("entry", "A clinical score as it was entered, such as 1+ or unable.", row => row.Entry),
    ];

    private IEnumerable<Row> Rows => study.Participants.SelectMany(participant => Measures(participant).Concat(Scores(participant)));

    public byte[] Csv() => TableCsv.Of(new Table("results", "", [.. Columns.Select(column => column.Name)], [.. Rows.Select(row => Array.ConvertAll(Columns, column => $"{column.Cell(row)}"))]));

    public byte[] Dictionary() => TableCsv.Of(new Table("dictionary", "", ["kind", "name", "unit", "meaning"],
    [
        .. Columns.Select(column => new[] { "column", column.Name, "", column.Meaning }),
        .. Rows.Select(row => row.Measure).DistinctBy(measure => measure.Id).OrderBy(measure => measure.Id, StringComparer.Ordinal).Select(measure => new[] { "measure", measure.Id, measure.Unit, measure.Name }),
    ]));

    // Before, after and change are left to the reader, who has the scores themselves.
    private IEnumerable<Row> Measures(Participant participant) =>
        from session in study.Sessions[participant.Id]
        from measure in analysed.GetValueOrDefault(session.Id)?.Measures ?? []
        where !measure.Id.StartsWith("outcome.", StringComparison.Ordinal)
        select new Row(participant, SiteClock.DayOf(session.StartedAt, participant.Centre?.Site.TimeZone), measure, session, null);

    private IEnumerable<Row> Scores(Participant participant) =>
        from score in study.Scores[participant.Id]
        let scale = Scale.Find(score.Scale)
        select new Row(participant, score.On, new($"scale.{scale.Id}", scale.Name, scale.Unit, null, scale.Number(score.Entry) ?? double.NaN, 1), null, score.Entry);

    private sealed record Row(Participant Participant, DateOnly Day, Measure Measure, SessionRecord? Session, string? Entry);
}

using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Web.Clinical;
using AoBci.Web.Design;
using AoBci.Web.Participants;

namespace AoBci.Server.Import;

/// <summary>A column that the import understands.</summary>
/// <param name="Read">Puts a cell that is not empty on the row, and returns it as it was understood.</param>
/// <param name="Aliases">Other headings for it, in lower case and without spaces.</param>
internal sealed record ImportColumn(string Name, Func<string, ImportedRow, DateReader, object> Read, params string[] Aliases)
{
    public static ImportColumn Code { get; } = new("Code", (cell, row, _) => row.Details.Code = cell, "studycode", "participant", "participantcode", "participantid", "subject", "subjectid", "id");

    public static IReadOnlyList<ImportColumn> All { get; } =
    [
        Code,
        new("Affected side", (cell, row, _) => row.Details.Side = Choose<BodySide>(cell), "side", "pareticside"),
        new("Stroke date", (cell, row, dates) => row.Details.StrokeOn = dates.Read(cell), "dateofstroke", "strokeon"),
        new("Stroke type", (cell, row, _) => row.Details.StrokeType = Choose(cell, ("ischemic", StrokeType.Ischaemic), ("hemorrhagic", StrokeType.Haemorrhagic), ("none", StrokeType.NoStroke)), "typeofstroke"),
        new("Handedness", (cell, row, _) => row.Details.Handedness = Choose(cell, ("ambidextrous", Handedness.Both)), "dominanthand"),
        new("Vision", (cell, row, _) => row.Details.Vision = Choose(cell, ("hemianopia", Vision.FieldLoss))),
        new("Neglect", (cell, row, _) => row.Details.Neglect = Choose(cell, ("no", Neglect.None))),
        new("Seizure history", (cell, row, _) => row.Screening.SeizureHistory = YesOrNo(cell), "seizures"),
        new("Photosensitive", (cell, row, _) => row.Screening.Photosensitive = YesOrNo(cell), "photosensitivity"),
        new("Screening date", (cell, row, dates) => row.Screening.On = dates.Read(cell), "screenedon"),
        new("Consent version", (cell, row, _) => row.Consent.FormVersion = cell),
        new("Consent date", (cell, row, dates) => row.Consent.On = dates.Read(cell), "consentedon", "dateofconsent"),
        new("Name", (cell, row, _) => row.Identity.Name = cell, "fullname"),
        new("Date of birth", (cell, row, dates) => row.Identity.BornOn = dates.Read(cell), "dob", "birthdate", "born"),
        new("Contact", (cell, row, _) => row.Identity.Contact = cell.ReplaceLineEndings(", "), "contactdetails"),
        new("Record number", (cell, row, _) => row.Identity.RecordNumber = cell, "mrn", "hospitalnumber"),
        new("Assessment date", (cell, row, dates) => row.AssessedOn = dates.Read(cell), "assessedon"),
        .. Scale.All.Select(scale => new ImportColumn(scale.Name, (cell, row, _) => row.Scores[scale.Id] = scale.Check(cell), Bare(scale.Id))),
    ];

    /// <summary>Case, spaces, punctuation and a unit in brackets do not count.</summary>
    public static ImportColumn? Headed(string heading) => Bare(heading.Split('(')[0]) is var bare ? All.FirstOrDefault(column => Bare(column.Name) == bare || column.Aliases.Contains(bare)) : null;

    private static string Bare(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static YesNo YesOrNo(string cell) => Choose(cell, ("true", YesNo.Yes), ("false", YesNo.No), ("1", YesNo.Yes), ("0", YesNo.No));

    /// <summary>By its name, another word for it, or an initial that no other choice has.</summary>
    private static T Choose<T>(string cell, params (string Word, T Value)[] others)
        where T : struct, Enum
    {
        var words = Enum.GetValues<T>().Select(value => (Word: Bare($"{value}"), Value: value)).Concat(others);
        return words.Where(choice => choice.Word == Bare(cell) || (cell.Length == 1 && choice.Word[..1] == Bare(cell))).Select(choice => choice.Value).Distinct().ToList() is [var only] && !cell.StartsWith('-')
            ? only
            : throw new InputException($"“{cell}” is not one of {string.Join(", ", Enum.GetValues<T>().Select(value => Words.Of(value).ToLowerInvariant()))}.");
    }
}

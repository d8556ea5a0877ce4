using AoBci.Core.Analysis.Reports;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Sections;

/// <summary>A report, or a part of one, while it is being put together. Notes, figures and tables go to the section that is open.</summary>
internal sealed class Findings
{
    private const int LongestId = 60;

    private readonly HashSet<string> _figureIds = [];
    private readonly HashSet<string> _tableIds = ["measures", "curves", "trials"];
    private List<string> _notes = [];
    private List<Figure> _figures = [];
    private List<Table> _tables = [];

    public List<string> Summary { get; } = [];

    public List<Headline> Headlines { get; } = [];

    public List<Omission> Missing { get; } = [];

    public List<Section> Sections { get; } = [];

    public List<Measure> Measures { get; } = [];

    public List<Curve> Curves { get; } = [];

    public List<ReviewedOnset> Onsets { get; } = [];

    /// <summary>Lower-case letters and digits of any script, joined by hyphens.</summary>
    public static string Slug(string text) =>
        string.Join('-', string.Concat(text.ToLowerInvariant().Take(LongestId).Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>"a", "a and b", or "a, b and c".</summary>
    public static string Listed(IEnumerable<string> items) => items.ToList() is [_, _, ..] all ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : string.Concat(items);

    public static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A section that adds nothing is left out.</summary>
    public void AddSection(string id, string title, Action fill)
    {
        (_notes, _figures, _tables) = ([], [], []);
        Attempt(title, fill);
        if (_notes.Count + _figures.Count + _tables.Count > 0)
        {
            Sections.Add(new(id, title, _notes, _figures, _tables));
        }
    }

    /// <summary>A part that fails is named as missing, so that it never costs the others.</summary>
    public void Attempt(string what, Action part)
    {
        try
        {
            part();
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or OutOfMemoryException))
        {
            Missing.Add(new(what, fault is InputException ? fault.Message : $"The analysis failed here ({fault.GetType().Name}: {fault.Message}). Please report this."));
        }
    }

    public void Append(Findings later)
    {
        Summary.AddRange(later.Summary);
        Headlines.AddRange(later.Headlines);
        Missing.AddRange(later.Missing);
        Sections.AddRange(later.Sections);
        Measures.AddRange(later.Measures);
        Curves.AddRange(later.Curves);
        Onsets.AddRange(later.Onsets);
    }

    public void Note(string text) => _notes.Add(text);

    public void Add(Figure figure) => _figures.Add(figure with { Id = Unique(figure.Id, _figureIds) });

    public void AddTable(string id, string title, IReadOnlyList<string> headings, IEnumerable<string[]> rows)
    {
        if (rows.ToList() is [_, ..] filled)
        {
            _tables.Add(new(Unique(id, _tableIds), title, headings, filled));
        }
    }

    /// <summary>One that has no finite value is not recorded.</summary>
    public void Measure(string id, string name, string unit, string? condition, Estimate value, int count)
    {
        if (double.IsFinite(value.Value + (value.Low ?? 0) + (value.High ?? 0)))
        {
            Measures.Add(new(id, name, unit, condition, value.Value, count) { Low = value.Low, High = value.High });
        }
    }

    /// <summary>Omissions with one cause are told together.</summary>
    public Report ToReport(Origin origin) => new()
    {
        FormatVersion = Report.CurrentFormatVersion,
        SoftwareVersion = Software.Version,
        Settings = new(),
        Origin = origin,
        Summary = Summary,
        Headlines = Headlines,
        Missing = [.. Missing.GroupBy(omission => omission.Why, omission => omission.What).Select(same => new Omission(string.Join("; ", same.Distinct()), same.Key))],
        Sections = Sections,
        Measures = Measures,
        Curves = Curves,
    };

    private static string Unique(string id, HashSet<string> taken) => Enumerable.Range(1, int.MaxValue - 1).Select(turn => turn == 1 ? Slug(id) : $"{Slug(id)}-{turn}").First(taken.Add);
}

using System.Text.RegularExpressions;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Text;

namespace AoBci.Core.Analysis.Groups;

/// <summary>A table with a row for each person and a column for each condition, read as people save it.</summary>
/// <param name="Values">[person][condition], with NaN for a missing value.</param>
/// <param name="Warnings">Every row and column that was passed over, and why.</param>
internal sealed partial record ConditionTable(IReadOnlyList<string> People, IReadOnlyList<string> Conditions, IReadOnlyList<double[]> Values, IReadOnlyList<string> Warnings)
{
    private const int MaxMegabytes = 16;
    private const int MostConditions = 64;

    /// <param name="wanted">The columns to compare; null for all that hold measurements.</param>
    /// <exception cref="InputException">The file is missing, is no such table, or can be read in two ways.</exception>
    public static ConditionTable Read(string path, IReadOnlyList<string>? wanted = null) => InputFile.Named(path, () =>
    {
        var (header, rows) = Locate(InputFile.Whole(path, MaxMegabytes));
        var warnings = new List<string>();
        var width = Math.Max(Width(header), rows.Min(Width));
        var id = IdColumn(header, rows.FindAll(row => !IsSummary(row)), width);
        var columns = wanted is null ? Measured(header, rows, width, id, warnings) : [.. wanted.Select(name => Named(header, name))];
        if (columns.Distinct().Count() is < 2 or > MostConditions)
        {
            throw new InputException($"It has {columns.Distinct().Count()} columns of measurements. Give a row for each person, and a column for each of 2 to {MostConditions} conditions.");
        }

        var people = PeopleOf(rows, columns, id, width, warnings);
        string NameOf(TextRow row) => row[id].Length > 0 ? row[id] : $"line {row.Line}";
        if (people.GroupBy(NameOf).FirstOrDefault(namesakes => namesakes.Count() > 1) is { } repeated)
        {
            throw new InputException($"{repeated.Key} is on lines {repeated.First().Line} and {repeated.Last().Line}. Give each person one row, with a column for each condition.");
        }

        RequireOneDecimalMark(people, columns);
        return new ConditionTable(
            [.. people.Select(NameOf)],
            [.. columns.Select(column => header[column].Length > 0 ? header[column] : $"Column {column + 1}")],
            [.. people.Select(row => columns.Select(column => Value(row, column)).ToArray())],
            warnings);
    });

    /// <summary>The separator is the one that gives most numbers, and the header is the row above the first of them.</summary>
    private static (TextRow Header, List<TextRow> Rows) Locate(byte[] content)
    {
        var rows = TextTable.Readings(content).Reverse().MaxBy(reading => reading.Select(Numbers).Where(count => count > 1).Sum())!
            .FindAll(row => !row[0].StartsWith('#') || IdHeading().IsMatch(row[0]));
        var first = rows.FindIndex(IsData);
        if (first < 0)
        {
            throw new InputException("It holds no table of numbers. Save it as CSV, with a row for each person and a column for each condition.");
        }

        // A row of units may stand under the headings.
        var header = rows[..first].Where(row => Width(row) > 1).Reverse().Take(2).MaxBy(row => row.Cells.Where(cell => cell.Length > 0).Distinct().Count()) ?? new TextRow(0, []);
        return (header, [.. rows.Where(row => row.Line > header.Line && !row.Cells.SequenceEqual(header.Cells))]);
    }

    /// <summary>The first column that is headed as one, that holds names, or that counts the rows; -1 if there is none.</summary>
    private static int IdColumn(TextRow header, List<TextRow> rows, int width) => Enumerable.Range(0, width).Where(column => IdHeading().IsMatch(header[column]))
        .Concat(Enumerable.Range(0, 1).Where(column => IsText(rows, column) || Counts(rows, column)))
        .DefaultIfEmpty(-1).First();

    private static List<int> Measured(TextRow header, List<TextRow> rows, int width, int id, List<string> warnings)
    {
        var columns = new List<int>();
        foreach (var column in Enumerable.Range(0, width).Where(column => column != id && rows.Append(header).Any(row => row[column].Length > 0)))
        {
            var reason = IsText(rows, column) ? "it holds no numbers"
                : IdHeading().IsMatch(header[column]) || (column < id && Counts(rows, column)) ? "it numbers the people"
                : Summary().IsMatch(header[column]) ? "it sums up the others"
                : Trait().IsMatch(header[column]) ? "it describes the person"
                : null;
            if (reason is null)
            {
                columns.Add(column);
            }
            else
            {
                warnings.Add($"Column {column + 1} ({header[column]}) was passed over: {reason}.");
            }
        }

        return columns;
    }

    private static List<TextRow> PeopleOf(List<TextRow> rows, List<int> columns, int id, int width, List<string> warnings)
    {
        var (people, summedUp) = (new List<TextRow>(), false);
        foreach (var row in rows)
        {
            var unnamed = row[id].Length == 0;
            if (IsSummary(row) || (unnamed && (summedUp || (rows.Count - people.Count <= 3 && IsMeanOf(people, row, columns)))))
            {
                summedUp = people.Count > 0;
                warnings.Add($"Line {row.Line} was passed over: it sums up the others.");
            }
            else if (columns.All(column => Number(row[column]) is null) && (Width(row) == 1 || !columns.All(column => Missing().IsMatch(row[column]))))
            {
                warnings.Add($"Line {row.Line} was passed over: it holds no numbers.");
            }
            else
            {
                people.Add(Width(row) <= width ? row : throw new InputException($"Line {row.Line} has more cells than there are columns. Write decimals with a point, or separate the cells with semicolons."));
            }
        }

        return people;
    }

    /// <summary>To as many decimals as it shows, of which it needs some: a person's whole-number score may well equal the mean.</summary>
    private static bool IsMeanOf(List<TextRow> people, TextRow row, List<int> columns) => people.Count > 2
        && columns.Any(column => Number(row[column]) is { } value && !double.IsInteger(value))
        && columns.All(column => Math.Abs((people.Average(person => Number(person[column])) - Number(row[column])) ?? double.NaN)
            <= Math.Max(1e-9, 0.51 * Math.Pow(10, -row[column].SkipWhile(letter => letter is not ('.' or ',')).Count(char.IsDigit))));

    private static void RequireOneDecimalMark(List<TextRow> people, List<int> columns)
    {
        var cells = people.SelectMany(row => columns.Select(column => (row.Line, Text: row[column]))).Where(cell => Number(cell.Text) is not null).ToList();
        if (cells.Find(cell => cell.Text.Contains(',')) is { Text: not null } comma && cells.Find(cell => cell.Text.Contains('.')) is { Text: not null } point)
        {
            throw new InputException($"Line {comma.Line} has {comma.Text} and line {point.Line} has {point.Text}, so one mark may group thousands. Use one decimal mark, and no grouping.");
        }
    }

    private static int Named(TextRow header, string name) => header.Cells.Index().Where(cell => cell.Item.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only]
        ? only.Index
        : throw new InputException($"No single column is headed {name}. Choose among: {string.Join(", ", header.Cells)}.");

    private static double Value(TextRow row, int column) => Number(row[column]) ?? (Missing().IsMatch(row[column])
        ? double.NaN
        : throw new InputException($"Line {row.Line} has \"{row[column]}\" in column {column + 1}, which is not a number. Give a plain number, or leave the cell empty."));

    private static double? Number(string cell) => TextNumber.Parse(cell.TrimEnd('%', ' ', '\u00A0'));

    private static int Numbers(TextRow row) => row.Cells.Count(cell => Number(cell) is not null);

    private static int Width(TextRow row) => row.Cells.Count - row.Cells.Reverse().TakeWhile(cell => cell.Length == 0).Count();

    /// <summary>Headings may be numbers too, but then the first of them names the people.</summary>
    private static bool IsData(TextRow row) =>
        Width(row) > 1 && Numbers(row) > 0 && Numbers(row) + row.Cells.Count(Missing().IsMatch) > 1 && !IdHeading().IsMatch(row[0]);

    private static bool IsSummary(TextRow row) => Summary().IsMatch(row.Cells.First(cell => cell.Length > 0));

    /// <summary>Cells such as "4.5 µV" do not count as words, so that they are refused rather than passed over.</summary>
    private static bool IsText(List<TextRow> rows, int column)
    {
        var (numbers, others) = (rows.Count(row => Number(row[column]) is not null), rows.Select(row => row[column]).Where(cell => Number(cell) is null && !Missing().IsMatch(cell)).ToList());
        return numbers < others.Count(cell => !cell.Any(".,".Contains)) || (numbers == 0 && !others.Exists(cell => char.IsDigit(cell[0])));
    }

    private static bool Counts(List<TextRow> rows, int column) =>
        rows.Select(row => Number(row[column])).OfType<double>().ToList() is { Count: > 2 } numbers
            && double.IsInteger(numbers[0]) && numbers.Index().All(number => number.Item == numbers[0] + number.Index);

    [GeneratedRegex(@"^(#|no\.?|nr\.?|n°|(study |record )?id|pid|index|name|code|(subject|subj|sub|participant|person|patient|proband|sujet|sujeto|case)s?\.?([ _.-]?(id|no\.?|nr\.?|number|code|name|#))?)$", RegexOptions.IgnoreCase)]
    private static partial Regex IdHeading();

    [GeneratedRegex(@"^[±\s]*((grand|group|overall) )?(mean|average|avg|median|sd|s\.d|std|stdev|std\.? ?dev(iation)?|standard (deviation|error)|se|sem|var(iance)?|min(imum)?|max(imum)?|sum|total|count|mittelwert|moyenne|media|promedio)\.?:?\s*((±|\+/-|\().*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Summary();

    [GeneratedRegex(@"^(age|sex|gender|group|arm|handedness)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Trait();

    [GeneratedRegex(@"^(|na|n/a|#n/a|n\.a\.|nan|null|none|missing|[-–—.?])$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();
}

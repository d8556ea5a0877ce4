using System.Globalization;
using System.Text.RegularExpressions;
using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Tables;

/// <summary>One column of a table: what its heading says that it is, and its cells.</summary>
/// <param name="unit">Null where the heading states none.</param>
internal sealed partial class TableColumn(string label, string? unit, ColumnRole role)
{
    private string _lastMarker = "";

    public string Label => label;

    public string? Unit => unit;

    public ColumnRole Role { get; set; } = role;

    public List<double> Values { get; } = [];

    /// <summary>Each row at which a marker column changes to anything but zero or nothing.</summary>
    public List<(int Row, string Text)> Markers { get; } = [];

    /// <summary>A heading that states no unit is taken for microvolts, unless it names something else.</summary>
    public StoredUnit StoredUnit => StoredUnit.Of(unit ?? (NoVoltage().IsMatch(label) ? "" : Voltage.Microvolts));

    public static TableColumn Headed(string heading)
    {
        var parts = WithUnit().Match(heading);
        var (name, unit) = parts.Success ? (parts.Groups["name"].Value.Trim(), parts.Groups["unit"].Value) : (heading, null);
        var role = TimeWord().IsMatch(name) ? ColumnRole.Time : CounterWord().IsMatch(name) ? ColumnRole.Counter : MarkerWord().IsMatch(name) ? ColumnRole.Marker : ColumnRole.Signal;
        return new(name.StartsWith("RAW_", StringComparison.Ordinal) ? name[4..] : name, unit, role);
    }

    public Channel ToChannel(double rateHz)
    {
        var stored = StoredUnit;
        return stored.ToChannel(label, rateHz, Values.Select(value => value * stored.Factor).ToArray());
    }

    /// <returns>Whether the cell is of this column's kind.</returns>
    public bool Add(ReadOnlySpan<char> cell, int row)
    {
        if (Role == ColumnRole.Marker && !cell.SequenceEqual(_lastMarker))
        {
            _lastMarker = cell.ToString();
            var code = TableLayout.Number(cell);
            Markers.AddRange(cell.IsEmpty || code is 0 or double.NaN ? [] : [(row, code is null ? _lastMarker : $"{code}")]);
        }

        if (Role is ColumnRole.Marker or ColumnRole.Ignored)
        {
            return true;
        }

        var value = cell.IsEmpty ? double.NaN : TableLayout.Number(cell) ?? (Role == ColumnRole.Time ? ClockSeconds(cell) : null);
        Values.Add(value ?? double.NaN);
        return value is not null;
    }

    private static double? ClockSeconds(ReadOnlySpan<char> cell) =>
        DateTime.TryParse(cell, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal, out var time) ? (time - DateTime.UnixEpoch).TotalSeconds : null;

    [GeneratedRegex(@"^(?<name>.*?)(\s*[(\[](?<unit>[^()\[\]]*)[)\]]|[_ ](?<unit>[uµμm]V|ms|s|sec))$")]
    private static partial Regex WithUnit();

    [GeneratedRegex(@"^((lsl|unix)[ _]?)?(time[ _]?stamps?|times?|t|seconds|date[ _]?time)$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWord();

    [GeneratedRegex(@"^(sample[ _]?(index|number|no\.?)?|index|counter|packa?(ge|et)[ _]?(num(ber)?|id)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex CounterWord();

    [GeneratedRegex(@"^(markers?|events?|trig(gers?)?|stim(ulus)?|annotations?|labels?|elements)[ _]?(channel|id|code|\d+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex MarkerWord();

    [GeneratedRegex(@"^(acc|gyro|batt|valid|hsi|headband|digital|analog|ppg|temp|epoch|trial|(delta|theta|alpha|beta|gamma)_)", RegexOptions.IgnoreCase)]
    private static partial Regex NoVoltage();
}

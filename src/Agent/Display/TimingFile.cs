using System.Text.Json;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Signals;

namespace AoBci.Agent.Display;

/// <summary>The station's measured display delays, one for each monitor, refresh rate and amplifier, since each of them changes it.</summary>
internal sealed class TimingFile(string home, string monitor)
{
    private const int CurrentFormatVersion = 1;
    private const double SameRateHz = 1;

    private readonly string _path = Path.Combine(home, "timing.json");

    /// <exception cref="InputException">The file is damaged, or from a newer agent.</exception>
    public IReadOnlyList<Entry> Entries() => [.. Read().Where(entry => entry.Monitor == monitor)];

    public SessionEvent.DisplayTimed? Find(double refreshHz, string amplifier) =>
        Read().LastOrDefault(entry => Fits(entry, refreshHz, amplifier)) is { } found ? new(found.Timing, found.MeasuredAt) : null;

    public void Save(double refreshHz, string amplifier, DisplayTiming timing)
    {
        var contents = new Contents(CurrentFormatVersion, [.. Read().Where(entry => !Fits(entry, refreshHz, amplifier)), new(monitor, refreshHz, amplifier, DateTimeOffset.UtcNow, timing)]);
        File.WriteAllText($"{_path}.new", JsonSerializer.Serialize(contents, StoredJson.Options));
        File.Move($"{_path}.new", _path, overwrite: true);
    }

    private bool Fits(Entry entry, double refreshHz, string amplifier) => entry.Monitor == monitor && entry.Amplifier == amplifier && Math.Abs(entry.RefreshHz - refreshHz) < SameRateHz;

    private IReadOnlyList<Entry> Read()
    {
        try
        {
            return !File.Exists(_path) ? [] : JsonSerializer.Deserialize<Contents>(File.ReadAllText(_path), StoredJson.Options) switch
            {
                { FormatVersion: > CurrentFormatVersion } => throw new InputException($"{_path}: a newer agent wrote it. Update this one."),
                { Entries: { } entries } when entries.All(entry => entry?.Timing is not null) => entries,
                _ => throw new JsonException(),
            };
        }
        catch (JsonException fault)
        {
            throw new InputException($"{_path}: it is damaged. Delete it, and measure again with a photodiode.", fault);
        }
    }

    /// <param name="Amplifier">The name of its stream.</param>
    internal sealed record Entry(string Monitor, double RefreshHz, string Amplifier, DateTimeOffset MeasuredAt, DisplayTiming Timing);

    private sealed record Contents(int FormatVersion, IReadOnlyList<Entry> Entries);
}

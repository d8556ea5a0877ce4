using System.Text.Json;
using AoBci.Agent.Sources;
using AoBci.Core;
using AoBci.Core.Messages;

namespace AoBci.Agent.Uplink;

/// <summary>The visits that this station has fetched, and the wiring that they were made for. Trouble with its file never touches a session.</summary>
internal sealed class VisitShelf
{
    private const int CurrentFormatVersion = 1;

    private readonly Lock _changing = new();
    private readonly string _path;
    private readonly Action<string> _say;
    private volatile Contents _contents = new(CurrentFormatVersion, null, []);

    public VisitShelf(string home, Action<string> say)
    {
        (_path, _say) = (Path.Combine(home, "visits.json"), say);
        Attempt(() => _contents = File.Exists(_path) && JsonSerializer.Deserialize<Contents>(File.ReadAllBytes(_path), StoredJson.Options) is { FormatVersion: CurrentFormatVersion, Visits: not null } stored
            ? stored
            : _contents);
    }

    /// <summary>Null before the station's first session.</summary>
    public StationWiring? Wiring => _contents.Wiring;

    /// <summary>Those that may be run now.</summary>
    public IReadOnlyList<FetchedVisit> Visits => [.. _contents.Visits.Where(visit => visit.NotBefore <= DateTime.UtcNow && DateTime.UtcNow < visit.NotAfter)];

    /// <summary>Visits that were made for another amplifier or montage go.</summary>
    public void RememberWiring(SessionOrder order, IReadOnlyList<StreamOffer> streams) => Change(contents =>
    {
        StreamOffer? Find(string? id) => streams.FirstOrDefault(stream => stream.Id == id);
        if (Find(order.EegStreamId) is not { } eeg)
        {
            return contents;
        }

        // What was recorded beside another amplifier may be attached to another patient.
        var earlier = contents.Wiring is { } last && StreamIdentity.Of(last.Eeg).Matches(eeg) ? last : null;
        var emg = Find(order.EmgStreamId) ?? earlier?.Emg;
        var markers = Find(order.MarkerStreamId) ?? earlier?.Markers;
        var wiring = new StationWiring(eeg, order.Montage, emg, markers);
        return new(CurrentFormatVersion, wiring, IsSame(wiring, contents.Wiring) ? contents.Visits : []);
    });

    public void Keep(StationWiring madeFor, IReadOnlyList<FetchedVisit> visits) => Change(contents => IsSame(madeFor, contents.Wiring) ? contents with { Visits = visits } : contents);

    /// <summary>It stays on offer, in case it is stopped and begun again.</summary>
    public void MarkBegun(FetchedVisit begun) =>
        Change(contents => contents with { Visits = [.. contents.Visits.Select(visit => visit == begun ? visit with { Title = $"{visit.Title}, begun here {DateTime.Now:ddd HH:mm}" } : visit)] });

    private static bool IsSame(StationWiring one, StationWiring? other) =>
        other is not null
        && StreamIdentity.Of(one.Eeg).Matches(other.Eeg)
        && one.Montage.Labels.SequenceEqual(other.Montage.Labels)
        && one.Montage with { Labels = other.Montage.Labels } == other.Montage;

    private void Change(Func<Contents, Contents> change)
    {
        lock (_changing)
        {
            _contents = change(_contents);
            Attempt(() => PrivateFile.Replace(_path, JsonSerializer.SerializeToUtf8Bytes(_contents, StoredJson.Options)));
        }
    }

    private void Attempt(Action use)
    {
        try
        {
            use();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or JsonException)
        {
            _say($"{_path} cannot be used, so visits may not be on offer without the server. {fault.Message}");
        }
    }

    private sealed record Contents(int FormatVersion, StationWiring? Wiring, IReadOnlyList<FetchedVisit> Visits);
}

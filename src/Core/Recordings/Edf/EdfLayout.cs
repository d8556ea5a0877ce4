using System.Globalization;
using System.Numerics;
using System.Text;

namespace AoBci.Core.Recordings.Edf;

/// <summary>Cuts a track into EDF's records of equal length, and finds room in them for every marker.</summary>
internal sealed class EdfLayout
{
    private const int StampBytes = 24;
    private const double MostRateError = 2e-6;
    private const long BytesAlwaysAffordable = 4 << 20;

    private readonly Track _track;
    private readonly int _longestText;
    private readonly long _allTexts;

    public EdfLayout(Track track, long length, int sampleBytes)
    {
        _track = track;
        long[] edges = [0, .. track.Breaks.Select(each => each.Sample).Where(sample => sample > 0 && sample < length).Distinct(), length];
        var lengths = edges.Zip(edges.Skip(1), (first, end) => end - first).ToList();
        var sizes = track.Recording.Events.Select(marker => StampBytes + Encoding.UTF8.GetByteCount(marker.Text)).ToList();
        (_longestText, _allTexts) = (sizes.DefaultIfEmpty().Max(), sizes.Sum(size => (long)size));

        // A record that divides every stretch needs no padding, but a short one repeats its room for markers very often.
        var (common, usual) = ((long)lengths.Aggregate(BigInteger.Zero, (divisor, count) => BigInteger.GreatestCommonDivisor(divisor, count)), (int)Math.Max(1, Math.Round(track.RateHz)));
        bool Serves(int samples) => common % samples == 0 && Math.Abs((SecondsOf(samples) * track.RateHz / samples) - 1) < MostRateError
            && length / samples * RoomFor(length / samples) <= Math.Max(BytesAlwaysAffordable, length * track.Channels.Count * sampleBytes);
        SamplesPerRecord = Enumerable.Range(1, usual).Reverse().FirstOrDefault(Serves, usual);

        var end = 0.0;
        foreach (var (first, count) in edges.Zip(lengths))
        {
            Runs.Add((first, count, Math.Max(end, track.SecondsAt(first))));
            end = Runs[^1].Seconds + (RecordsOf(count) * RecordSeconds);
        }

        Records = lengths.Sum(RecordsOf);
        AnnotationSamples = (RoomFor(Records) + sampleBytes - 1) / sampleBytes;
    }

    public int SamplesPerRecord { get; }

    public double RecordSeconds => SecondsOf(SamplesPerRecord);

    public long Records { get; }

    public int AnnotationSamples { get; }

    /// <summary>The unbroken stretches, each with the time at which it is written.</summary>
    public List<(long First, long Count, double Seconds)> Runs { get; } = [];

    public long Padding => (Records * SamplesPerRecord) - Runs.Sum(run => run.Count);

    /// <summary>A marker as a time-stamped annotation list, at the same sample of the signal as it is written.</summary>
    public byte[] Annotation(RecordingEvent marker)
    {
        var run = Runs[Math.Max(0, Runs.FindLastIndex(each => _track.SecondsAt(each.First) <= marker.OnsetSeconds + 1e-9))];
        var seconds = run.Seconds + ((marker.OnsetSeconds - _track.SecondsAt(run.First)) * _track.RateHz * RecordSeconds / SamplesPerRecord);
        return Encoding.UTF8.GetBytes($"{Stamp(seconds)}\u0014{string.Concat(marker.Text.Select(letter => letter < ' ' ? ' ' : letter))}\u0014\0");
    }

    public static string Stamp(double seconds) => Math.Clamp(seconds, -1e10, 1e10).ToString("+0.#######;-0.#######;+0", CultureInfo.InvariantCulture);

    private long RecordsOf(long samples) => (samples + SamplesPerRecord - 1) / SamplesPerRecord;

    // Filling records in turn wastes less than one text in each.
    private int RoomFor(long records) => (int)(StampBytes + _longestText + ((_allTexts + records - 1) / records));

    private double SecondsOf(int samples) => Math.Round(samples / _track.RateHz, Math.Clamp(7 - $"{(long)(samples / _track.RateHz)}".Length, 0, 6));
}

using AoBci.Core.Analysis.Reports;
using AoBci.Core.Recordings;
using AoBci.Core.Sessions;

namespace AoBci.Core.Analysis.Loading;

/// <summary>A session's signal that stays on the disk, and is read some seconds at a time.</summary>
internal sealed class StoredSignal
{
    /// <summary>No more than this is read at once, whatever is asked for.</summary>
    public const double LongestSeconds = 60;

    // The low-pass filter needs some signal on both sides to give what the analysis saw.
    private const double MarginSeconds = 1;

    private const string Name = "The recording";

    private readonly SessionReader _reader;

    private StoredSignal(SessionReader reader, FileDamage damage)
    {
        _reader = reader;
        EndSeconds = reader.EndSeconds;
        Warning = damage.Warning ?? (reader.Warnings is [var first, ..] ? first : null);
    }

    public double EndSeconds { get; }

    /// <summary>Says so if part of the recording cannot be shown.</summary>
    public string? Warning { get; }

    /// <exception cref="InputException">The file is missing, or is no session.</exception>
    public static StoredSignal Open(string path, FileDamage damage)
    {
        var reader = InputFile.Named(Name, () => SessionReader.Open(path, _ => { }));
        return new StoredSignal(reader ?? throw new InputException("The recording holds no session."), damage);
    }

    /// <exception cref="InputException">The file has gone or changed since it was opened.</exception>
    public Recorded Read(double fromSeconds, double seconds)
    {
        var from = Math.Clamp(fromSeconds, 0, EndSeconds);
        var span = (from - MarginSeconds, from + Math.Min(seconds, LongestSeconds) + MarginSeconds);
        try
        {
            return InputFile.Named(Name, () => _reader.ReadSamples(new AnalysisSettings().RateHz, span, _ => { }));
        }
        catch (InvalidDataException fault)
        {
            throw new InputException("The recording has changed since this page was opened. Load it again.", fault);
        }
    }
}

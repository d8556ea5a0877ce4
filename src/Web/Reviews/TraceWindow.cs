using System.Text;
using AoBci.Core.Analysis.Loading;
using AoBci.Core.Signals;

namespace AoBci.Web.Reviews;

/// <summary>Some seconds of every channel as SVG paths, each about its own median. A gap stays empty.</summary>
internal sealed record TraceWindow(Recorded Recorded, double FromSeconds, double Seconds, double MicrovoltsPerRow)
{
    public const int Left = 64;
    public const int Width = 1100;
    public const int RowHeight = 20;

    // Rows are drawn in tenths of a pixel, so that the paths hold whole numbers.
    public const int Fineness = 10;

    private const double MuscleScale = 5;
    private const double FarthestRows = 3;

    public double X(double seconds) => Left + (Width * (seconds - FromSeconds) / Seconds);

    public List<(string Label, bool IsMuscle, string Path)> Rows() =>
    [
        .. Recorded.Eog.Prepend(Recorded.Eeg).SelectMany(signal => signal.Labels.Select((label, channel) => (label, false, PathOf(signal, channel, MicrovoltsPerRow)))),
        .. Recorded.Emg.SelectMany(signal => signal.Labels.Select((label, channel) => (label, true, PathOf(signal, channel, MuscleScale * MicrovoltsPerRow)))),
    ];

    private string PathOf(Continuous signal, int channel, double microvoltsPerRow)
    {
        var samples = signal.Microvolts[channel];
        var parts = signal.Stretches
            .Select(stretch => (Stretch: stretch, First: Math.Max(stretch.First, stretch.SampleAt(FromSeconds)), End: Math.Min(stretch.End, stretch.SampleAt(FromSeconds + Seconds))))
            .Where(part => part.End > part.First).ToList();
        float[] sorted = [.. parts.SelectMany(part => samples[part.First..part.End]).Where(float.IsFinite).Order()];
        var (path, middle) = (new StringBuilder(), sorted.Length == 0 ? 0 : sorted[sorted.Length / 2]);
        foreach (var (stretch, first, end) in parts)
        {
            // The lowest and the highest of each run of samples, in their order, so that no spike is lost.
            var (run, drawing) = (Math.Max(1, (int)(2 * Seconds * signal.RateHz / Width)), false);
            for (var start = first; start < end; start += run)
            {
                var (low, high) = (start, start);
                for (var sample = start; sample < Math.Min(end, start + run); sample++)
                {
                    (low, high) = (samples[sample] < samples[low] ? sample : low, samples[sample] > samples[high] ? sample : high);
                }

                foreach (var sample in low == high ? [low] : new[] { Math.Min(low, high), Math.Max(low, high) })
                {
                    var rows = Math.Clamp((middle - samples[sample]) / microvoltsPerRow, -FarthestRows, FarthestRows);
                    path.Append(double.IsFinite(rows) ? $"{(drawing ? ' ' : 'M')}{X(stretch.SecondsAt(sample)):0} {(int)(Fineness * RowHeight * rows)}" : "");
                    drawing = double.IsFinite(rows);
                }
            }
        }

        return path.ToString();
    }
}

using System.Numerics;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Spectra;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Signals;
using AoBci.Core.Statistics;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Analysis.Sections;

/// <summary>The steady response of the visual cortex to each stimulus.</summary>
internal sealed class VisualSection(Workbench bench, Findings findings)
{
    public const string FrequencyLabel = "Frequency (Hz)";

    private const string Amplitude = "Amplitude (µV)";
    private const double StepHz = 0.05;
    private const int MostSpectra = 4;
    private const int FewestForTrend = 6;

    private readonly Dictionary<int, Spectrometer> _spectrometers = [];

    /// <summary>The same for every recording, as far up as its band reaches.</summary>
    public static double[] Grid(Workbench bench) =>
        [.. Enumerable.Range(10, (int)(Math.Min(35, Math.Min(bench.Settings.Band.HighHz, 0.45 * bench.Broad.RateHz)) / StepHz) - 9).Select(step => step * StepHz)];

    public void Add()
    {
        if (bench.Trials.All(trial => trial.Steady is null))
        {
            return;
        }

        bench.RequireTrials();
        var channels = bench.VisualChannels is [_, ..] found ? found : throw bench.Eeg.Lacks("O1", "Oz", "O2");
        var grid = Grid(bench);
        var responses = bench.Kept.Where(trial => trial.Steady is not null).GroupBy(trial => trial.Steady!).Where(trials => trials.Count() > 1).OrderBy(trials => trials.Key.Hz)
            .Select(trials => Measure(trials.Key, [.. trials], channels, grid)).ToList();
        if (responses.Count == 0)
        {
            throw new InputException("No stimulus has two good trials.");
        }

        findings.Note($"A stimulus that changes at a steady rate drives the visual cortex at that rate and its multiples. It is measured at {Findings.Listed(channels.Select(channel => ChannelNames.Bare(bench.Broad.Labels[channel])))}. "
            + "Averaging the trials first leaves only what keeps step with the stimulus; single trials also hold the background. SNR is the peak within ± 0.3 Hz over the mean of the rest of ± 2 Hz.");
        AddVerdict(responses);
        foreach (var response in responses.OrderByDescending(response => response.Trials).Take(MostSpectra).OrderBy(response => response.Steady.Hz))
        {
            var frequency = new Axis(FrequencyLabel, 0) { Guides = [.. Enumerable.Range(1, 3).Select(multiple => new Guide(multiple * response.Steady.Hz, multiple == 1 ? "F" : $"{multiple}F"))] };
            findings.Add(new Plot($"spectrum-{response.Steady.Id}", $"Spectrum: {response.Steady.Name}", frequency, new(Amplitude, 0),
                [Series.Of("Average of the trials", SeriesStyle.Line, grid.Zip(response.Locked)), Series.Of("Single trials", SeriesStyle.Line, grid.Zip(response.Single))])
            {
                Caption = $"{response.Trials} trials. F is the stimulus's rate, {response.Steady.Hz:0.##} Hz.",
            });
        }

        AddAcrossFrequencies(responses, grid);
        findings.AddTable("visual-response", "Response at each stimulus's rate",
            ["Stimulus", "Rate (Hz)", "Trials", "Amplitude, average (µV)", "SNR, average (dB)", "Amplitude, single (µV)", "SNR, single (dB)", "p, in step"], responses.Select(response => new[]
        {
            response.Steady.Name, Table.Cell(response.Steady.Hz, 2), $"{response.Trials}", Table.Cell(response.LockedMicrovolts, 2),
                Table.Cell(SteadyResponse.SnrDecibels(grid, response.Locked, response.Steady.Hz), 1),
            Table.Cell(response.SingleMicrovolts, 2), Table.Cell(SteadyResponse.SnrDecibels(grid, response.Single, response.Steady.Hz), 1), Table.PCell(response.P),
        }));
    }

    private Response Measure(Steady steady, List<Trial> trials, int[] channels, double[] grid)
    {
        // Dynamic stopping leaves trials of many lengths: the longer half is cut to one.
        var (eeg, seconds) = (bench.Broad, trials.Select(trial => trial.Parts[0].Seconds).Order().ElementAt(trials.Count / 2));
        var ranges = trials.Where(trial => trial.Parts[0].Seconds >= seconds - 1e-6).Select(trial => bench.Locate(trial, trial.Parts[0].Span)!.Value).ToList();
        var length = ranges.Min(range => range.End.Value - range.Start.Value);
        var (wide, exact) = (_spectrometers[length] = _spectrometers.GetValueOrDefault(length) ?? new(grid, length, eeg.RateHz, tapered: false),
            new Spectrometer([steady.Hz], length, eeg.RateHz, tapered: false));
        (double[] Locked, double[] Single, Complex[][][] Coefficients) Through(Spectrometer spectrometer)
        {
            var all = Array.ConvertAll(channels, channel => spectrometer.Coefficients(ranges.ConvertAll(range => (ReadOnlyMemory<float>)eeg.Microvolts[channel].AsMemory(range))));
            double[] Each(Func<Complex[][], int, double> sum) => [.. spectrometer.FrequenciesHz.Select((_, bin) => all.Average(spectra => sum(spectra, bin)) / ranges.Count)];
            return (Each((spectra, bin) => spectra.Aggregate(Complex.Zero, (sum, spectrum) => sum + spectrum[bin]).Magnitude),
                Each((spectra, bin) => spectra.Sum(spectrum => spectrum[bin].Magnitude)), all);
        }

        var (spectrum, peak) = (Through(wide), Through(exact));
        var p = SteadyResponse.PhaseLockedP([.. ranges.Select((_, trial) => peak.Coefficients.Aggregate(Complex.Zero, (sum, channel) => sum + channel[trial][0]))]);
        var id = Findings.Slug(steady.Id);
        findings.Measure($"visual.amplitude.{id}", $"Visual response to {steady.Name}", "µV", null, new(peak.Locked[0]), ranges.Count);
        findings.Measure($"visual.snr.{id}", $"Visual SNR for {steady.Name}", "dB", null, new(SteadyResponse.SnrDecibels(grid, spectrum.Single, steady.Hz)), ranges.Count);
        findings.Curves.Add(new($"spectrum.{id}", $"Spectrum for {steady.Name}", null, FrequencyLabel, Amplitude,
            [.. grid.Select(hz => (float)hz)], [.. spectrum.Single.Select(value => (float)value)], ranges.Count));
        return new(steady, ranges.Count, spectrum.Locked, spectrum.Single, peak.Locked[0], peak.Single[0], p);
    }

    private void AddVerdict(List<Response> responses)
    {
        var (trials, clear) = (responses.Sum(response => response.Trials), responses.Count(response => response.P * responses.Count < Estimate.Alpha));
        var microvolts = responses.Sum(response => response.Trials * response.LockedMicrovolts) / trials;
        findings.Measure("visual.amplitude", "Visual response", "µV", null, new(microvolts), trials);

        // Other software's markers need not keep step with its stimuli, so a want of locking would say nothing there.
        if (bench.HasEnough && (clear > 0 || bench.Protocol is { FollowsMarkers: false }))
        {
            findings.Headlines.Add(new(
                "Visual response", $"{microvolts:0.00} µV", clear > 0 ? "Present" : "No clear response",
                responses.Count > 1 ? $"The mean over {responses.Count} stimuli. It is clear for {clear} of them."
                    : $"At the stimulus's rate of {responses[0].Steady.Hz:0.##} Hz.", clear > 0 ? Outlook.Good : Outlook.Warning));
        }
    }

    private void AddAcrossFrequencies(List<Response> responses, double[] grid)
    {
        if (responses.Count < 2)
        {
            return;
        }

        var from = Array.FindIndex(grid, hz => hz >= Math.Min(2, responses[0].Steady.Hz / 2));
        var rows = new Axis("Stimulus (Hz)") { Names = responses.ConvertAll(response => $"{response.Steady.Hz:0.##}") };
        float[][] image = [.. responses.Select(response => response.Locked[from..].Chunk(2).Select(pair => (float)pair.Max()).ToArray())];
        findings.Add(new HeatMap("frequency-image", "Stimulus against response frequency", new("Response (Hz)", grid[from], grid[^1]), rows, new(Amplitude, 0), image)
        {
            Caption = "The spectrum of each stimulus's average trial. A response shows as dark marks at its rate and the multiples.",
            Wide = responses.Count < FewestForTrend,
        });
        if (responses.Count >= FewestForTrend)
        {
            var r = Correlation.Pearson(responses.Select(response => response.Steady.Hz), responses.Select(response => response.LockedMicrovolts));
            findings.Measure("visual.trend", "Correlation of the response with the stimulus's rate", "r", null, new(r), responses.Count);
            findings.Add(new Plot("amplitude-by-rate", "Response by the stimulus's rate", new("Stimulus (Hz)"), new(Amplitude, 0),
                [Series.Of("", SeriesStyle.Points, responses.Select(response => (response.Steady.Hz, response.LockedMicrovolts)))])
            {
                Caption = double.IsFinite(r) ? $"Pearson's r over the {responses.Count} stimuli is {r:0.00}." : "",
            });
        }
    }

    private sealed record Response(Steady Steady, int Trials, double[] Locked, double[] Single, double LockedMicrovolts, double SingleMicrovolts, double P);
}

using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Spectra;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Messages;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Sections;

/// <summary>How much of the recording could be used, and what was done to clean it.</summary>
internal sealed class QualitySection(Workbench bench, Findings findings)
{
    private const double GoodShare = 0.8;
    private const int MostSpectrumWindows = 400;
    private const int MostHeads = 6;

    private readonly List<ReviewedChannel> _bad = [.. bench.Eeg.Channels.Where(channel => !channel.Kept)];
    private readonly List<ReviewedComponent> _removed = [.. bench.Eeg.Components.Where(component => !component.Kept)];

    public void Add()
    {
        AddVerdict();
        AddNotes();
        findings.AddTable("trials-kept", "Trials kept", ["Condition", "Run", "Kept", "Kept (%)"], Group.WithPooled(bench.Trials).Select(group =>
        {
            var kept = group.Trials.Intersect(bench.Kept).Count();
            findings.Measure("quality.trials", "Trials kept", "%", group.Condition, new(100.0 * kept / group.Trials.Count), group.Trials.Count);
            return group.IsRepeat ? null : new[] { group.Name, $"{group.Trials.Count}", $"{kept}", Table.Cell(100.0 * kept / group.Trials.Count, 0) };
        }).OfType<string[]>());
        findings.AddTable("bad-channels", "Channels left out", ["Channel", "Why"], _bad.Select(channel => new[] { channel.Label, channel.Fault ?? "The reviewer left it out." }));
        if (bench.Eeg.Channels.Count > 0)
        {
            findings.Measure("quality.limit", "Limit for a trial's span", "µV", null, new(bench.LimitMicrovolts), bench.Trials.Count);
            findings.Measure("quality.channels", "Good channels", "%", null, new(100.0 * bench.Broad.Labels.Count / bench.Eeg.Channels.Count), bench.Eeg.Channels.Count);
            AddFigures();
        }
    }

    private void AddVerdict()
    {
        var (kept, trials, channels) = (bench.Kept.Count, bench.Trials.Count, bench.Eeg.Channels.Count);
        var tooLittle = bench.Eeg.IsEmpty || (!bench.HasEnough && (trials > 0 || bench.Protocol is not null));
        var good = kept >= GoodShare * trials && channels - _bad.Count >= GoodShare * channels;
        findings.Headlines.Add(new(
            "Signal quality",
            trials > 0 ? $"{(double)kept / trials:0%}" : $"{channels - _bad.Count} of {channels}",
            tooLittle ? "Too little good data" : good ? "Good" : "Fair",
            trials > 0 ? $"{kept} of {Findings.Counted(trials, "trial")} and {channels - _bad.Count} of {channels} channels could be used." : "Channels that could be used. There are no trials.",
            tooLittle ? Outlook.Bad : good ? Outlook.Good : Outlook.Warning));

        var usable = trials > 0 ? $"{kept} of {Findings.Counted(trials, "trial")} could be used" : bench.Eeg.IsEmpty ? "there is no usable EEG" : "there are no trials";
        findings.Summary.Add(
            (tooLittle ? $"There was too little good data to judge the brain's response: {usable}." : $"The signal was {(good ? "good" : "fair")}{(trials > 0 ? $": {usable}" : "")}.")
            + (_bad.Count == 0 ? "" : $" Check the contact of {(_bad.Count <= MostHeads ? Findings.Listed(_bad.Select(channel => channel.Label)) : $"the {_bad.Count} bad channels")} next time.")
            + (!good && kept < GoodShare * trials && bench.Reviews.Count(trial => trial is { Kept: false, CanBeKept: true }) > (trials - kept) / 2
                ? " Most were lost to movement or poor contact." : ""));
        if (bench.Protocol is { } protocol && bench.Recorded.Session.Ending?.Outcome is var outcome
            && outcome != SessionOutcome.Completed && !(outcome == SessionOutcome.Stopped && protocol.TrialCount is null))
        {
            var how = outcome switch { null => "session's file ends before the session did", SessionOutcome.Stopped => "session was stopped early", _ => "session failed" };
            findings.Summary.Add($"The {how}, after {bench.Trials.Count(trial => !trial.CutShort)}{(protocol.TrialCount is { } planned ? $" of {planned}" : "")} trials. {bench.Recorded.Session.Ending?.Reason}".TrimEnd());
        }
    }

    private void AddNotes()
    {
        var (settings, eeg) = (bench.Settings, bench.Recorded.Eeg);
        if (!bench.Eeg.IsEmpty)
        {
            var eyes = bench.Eeg.Components.Count == 0 ? "ICA was not run" : $"ICA removed {_removed.Count} of {Findings.Counted(bench.Eeg.Components.Count, "component")}";
            findings.Note($"The EEG was taken at {eeg.RateHz:0.#} Hz and filtered to {settings.Band}, with a notch at {(bench.MainsHz is { } hz ? $"{hz}" : "50 and 60")} Hz. {eyes}. "
                + $"A trial was dropped if a motor or visual channel spanned more than {bench.LimitMicrovolts:0.#} µV.");
        }

        if (eeg.Stretches.Length > 1)
        {
            findings.Note($"The recording has {Findings.Counted(eeg.Stretches.Length - 1, "gap")}, {Math.Max(0, eeg.EndSeconds - (eeg.Length / eeg.RateHz)):0.#} s in all. No filter runs across a gap, and trials that meet one are dropped.");
        }

        if (bench.Recorded.Session.TrialsWithLateFrames.Count() is > 0 and var late)
        {
            findings.Note($"The screen missed a refresh in {Findings.Counted(late, "trial")}. They are kept.");
        }

        if (settings.Channels.Count + settings.Trials.Count + settings.Components.Count + settings.Onsets.Count is > 0 and var overrules)
        {
            findings.Note($"The settings hold {Findings.Counted(overrules, "decision")} of a reviewer, which overrule the analysis.");
        }

        foreach (var warning in bench.Recorded.Warnings)
        {
            findings.Note(warning);
        }
    }

    private void AddFigures()
    {
        var channels = bench.Eeg.Channels;
        Series Bars(string name, bool kept) => Series.Of(_bad.Count > 0 ? name : "", SeriesStyle.Bars, channels.Index()
            .Where(channel => channel.Item.Kept == kept).Select(channel => ((double)channel.Index, channel.Item.SpreadMicrovolts)));
        findings.Add(new Plot("channel-spread", "Size of the EEG on each channel", new("") { Names = [.. channels.Select(channel => channel.Label)] },
            new("Standard deviation (µV)"), _bad.Count > 0 ? [Bars("Kept", true), Bars("Left out", false)] : [Bars("", true)])
        {
            Caption = "In a typical second, before ICA. A channel far above its neighbours has poor contact, and one near zero is not connected.",
            Wide = true,
        });
        if (bench.Eeg.IsEmpty)
        {
            return;
        }

        AddSpectrum();
        if (_removed.Take(MostHeads).ToList() is [_, ..] shown)
        {
            findings.Add(new ScalpMaps("removed-components", "Components removed", new("Share of its peak", -1, 1),
                [.. shown[0].Map.Keys], shown.ConvertAll(component => $"Component {component.Number}"),
                [.. shown.Select(component => component.Map.Values.Select(value => (float)(value / component.Map.Values.Max())).ToArray())])
            {
                Caption = string.Join(' ', shown.Select(component => $"{component.Number}: {component.Fault ?? "The reviewer removed it."}")),
                Wide = shown.Count > 3,
            });
        }
    }

    private void AddSpectrum()
    {
        var (eeg, length) = (bench.Broad, bench.Broad.Samples(2));
        var topHz = Math.Min(40, Math.Min(bench.Settings.Band.HighHz, 0.45 * eeg.RateHz));
        var spectrometer = new Spectrometer([.. Enumerable.Range(2, (int)(2 * topHz) - 1).Select(step => step / 2.0)], length, eeg.RateHz, tapered: true);
        var windows = eeg.Windows(length, Math.Max(length, eeg.Length / MostSpectrumWindows)).ToList();
        var regions = Enumerable.Range(0, eeg.Labels.Count).GroupBy(channel =>
            Electrodes.Position(eeg.Labels[channel])?.Y switch { null => "Unplaced", > 0.35 => "Front", < -0.35 => "Back", _ => "Centre" });
        findings.Add(new Plot("background-spectrum", "Spectrum after cleaning", new("Frequency (Hz)", 0), new("Power (dB re 1 µV²/Hz)"), [.. regions.Select(region =>
        {
            var spectra = spectrometer.Coefficients([.. region.SelectMany(channel => windows.Select(window => (ReadOnlyMemory<float>)eeg.Microvolts[channel].AsMemory(window)))
                .Where(window => Swing.Of(window.Span) <= bench.LimitMicrovolts)]);
            return Series.Of(region.Key, SeriesStyle.Line, [.. spectrometer.FrequenciesHz.Select((hz, bin) =>
                (hz, 10 * Math.Log10(spectra.Sum(spectrum => spectrometer.Density(spectrum[bin])) / spectra.Length)))]);
        })])
        {
            Caption = "Sound EEG falls with frequency, with a bump near 10 Hz. A rise above 20 Hz suggests muscle tension.",
        });
    }
}

using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Loading;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Sections;

/// <summary>The good channels of a recording, filtered and rid of the eyes, with the record of how that was decided.</summary>
internal sealed class CleanEeg
{
    private const double ShortestSeconds = 2;
    private const double LeastRateHz = 64;

    private Ica? _ica;

    public CleanEeg(Recorded recorded, AnalysisSettings settings, Findings findings)
    {
        var (all, mainsHz) = (recorded.Eeg, settings.MainsHz ?? recorded.Session.Manifest?.Montage.MainsHz);
        Raw = Broad = all.Pick();
        findings.Attempt("Everything that needs EEG", () =>
        {
            Require(all);
            var filtered = all.Cleaned(settings.Band, mainsHz);
            Channels = [.. ChannelHealth.Of(all, filtered).Zip(all.Labels, (health, label) => new ReviewedChannel(
                label, health.SpreadMicrovolts, settings.Channels.Where(overrule => ChannelNames.Match(overrule.Key, label))
                    .Select(overrule => (bool?)overrule.Value).FirstOrDefault() ?? health.Fault is null, health.Fault))];
            int[] good = [.. Enumerable.Range(0, Channels.Count).Where(channel => Channels[channel].Kept)];
            (Raw, Broad) = good.Length > 0 ? (all.Pick(good), filtered.Pick(good)) : throw new InputException("Every channel is bad. Check the electrodes, and the unit that the amplifier states.");
        });
        if (settings.RemoveEyes && !IsEmpty)
        {
            findings.Attempt("Removal of eye movements", () =>
                RemoveEyes([.. recorded.Eog.Where(eog => eog.RateHz >= LeastRateHz).Select(eog => eog.Cleaned(settings.Band, mainsHz))], settings, findings));
        }
    }

    /// <summary>Unfiltered, and with the eyes still in it, as decoders take it.</summary>
    public Continuous Raw { get; private set; }

    /// <summary>Within the settings' band.</summary>
    public Continuous Broad { get; private set; }

    public bool IsEmpty => Broad.Labels.Count == 0;

    public IReadOnlyList<ReviewedChannel> Channels { get; private set; } = [];

    public IReadOnlyList<ReviewedComponent> Components { get; private set; } = [];

    /// <summary>The same channels within another band, and rid of the same components.</summary>
    public Continuous Within(Band band) => WithoutEyes(Raw.Within(band));

    /// <summary>Why channels that a measure needs cannot be had.</summary>
    public InputException Lacks(params IReadOnlyList<string> names)
    {
        var bad = Channels.Where(channel => !channel.Kept && names.Any(name => ChannelNames.Match(name, channel.Label))).Select(channel => channel.Label).ToList();
        return new(bad.Count > 0
            ? $"{Findings.Listed(bad)} had to be left out as bad. Check the contact there next time, or keep the channel in the review."
            : $"It needs {(names.Count > 1 ? "one of " : "")}{string.Join(", ", names)}, and no single channel is labelled so. Add it to the montage.");
    }

    private static void Require(Continuous eeg)
    {
        if (eeg.Labels.Count == 0 || !eeg.Windows(Math.Max(1, eeg.Samples(ShortestSeconds)), eeg.Length + 1).Any())
        {
            throw new InputException(eeg.Labels.Count == 0 ? "The recording has no labelled EEG channel." : $"The recording holds less than {ShortestSeconds} s of unbroken EEG.");
        }

        if (eeg.RateHz < LeastRateHz)
        {
            throw new InputException($"The EEG has {eeg.RateHz:0.#} samples a second, and its rhythms need {LeastRateHz} or more.");
        }
    }

    private void RemoveEyes(List<Continuous> eog, AnalysisSettings settings, Findings findings)
    {
        var found = EyeComponents.Find(Broad, eog);
        var maps = found.Components.Select(component => Broad.Labels.Zip(component.Microvolts).DistinctBy(pair => pair.First).ToDictionary(pair => pair.First, pair => Math.Round(pair.Second, 4)))
            .ToList();
        var overrules = settings.Components.Select(overrule => (Component: overrule.Match(maps), overrule.Keep)).ToList();
        _ica = found.Ica;
        Components = [.. found.Components.Select((component, index) => new ReviewedComponent(
            index + 1, component.VarianceShare, maps[index], overrules.Where(overrule => overrule.Component == index)
                .Select(overrule => (bool?)overrule.Keep).LastOrDefault() ?? component.EyeReason is null, component.EyeReason))];
        WithoutEyes(Broad);
        if (overrules.Exists(overrule => overrule.Component is null))
        {
            findings.Missing.Add(new("A reviewer's decision on a component", "With these settings no component resembles that one. Review the components again."));
        }

        if (!EyeComponents.CanMark(Broad, eog))
        {
            throw new InputException("There is no EOG or frontal channel to tell the eyes by. Components can still be removed in the review.");
        }
    }

    private Continuous WithoutEyes(Continuous eeg)
    {
        _ica?.Remove([.. Components.Where(component => !component.Kept).Select(component => component.Number - 1)], eeg);
        return eeg;
    }
}

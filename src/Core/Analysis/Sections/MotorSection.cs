using AoBci.Core.Analysis.Cleaning;
using AoBci.Core.Analysis.Measures;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Signals;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Sections;

/// <summary>The ERD index over the motor cortex, for each part of the trial and each condition.</summary>
internal sealed class MotorSection(Workbench bench, Findings findings)
{
    private const int Harmonics = 3;
    private const int MostHarmonicsNamed = 8;
    private static readonly (string Id, string Name, Band Band)[] Rhythms = [("mu-beta", "mu and beta", Erd.MuAndBeta), ("mu", "mu", Erd.Mu), ("beta", "beta", Erd.Beta)];

    private readonly Dictionary<string, Continuous> _sites = [];
    private readonly Dictionary<(string Site, Band Band), Dictionary<(int Trial, string Part), BandPowers?>> _powers = [];
    private readonly List<(string Part, Group Group)> _groups =
    [
        .. bench.Kept.SelectMany(trial => trial.Parts).Select(part => part.Name).Distinct().OrderBy(part => part != Part.Watching)
            .SelectMany(part => Group.WithPooled(bench.Kept.Where(trial => trial.PartCalled(part) is not null))
                .Where(group => group.Trials.Count >= Workbench.FewestTrials).Select(group => (part, group))),
    ];

    public void Add()
    {
        bench.RequireTrials();
        List<string> own = [.. bench.Kept.Select(trial => trial.Site).Distinct()];
        var described = new List<string>();
        foreach (var site in own.Union(Workbench.MotorSites).Where(site => bench.Broad.IndexOf(site) is not null))
        {
            var neighbours = Laplacian.Neighbours(bench.Broad.Labels, bench.Broad.IndexOf(site)!.Value);
            _sites[site] = Laplacian.Of(bench.Broad, bench.Broad.IndexOf(site)!.Value, neighbours);
            described.AddRange(!own.Contains(site) ? [] : [neighbours.Length == 0 ? $"{site}, which has too few neighbours for a Laplacian"
                : $"{site} less the mean of {Findings.Listed(neighbours.Select(channel => ChannelNames.Bare(bench.Broad.Labels[channel])))}"]);
        }

        findings.Missing.AddRange(own.Where(site => !_sites.ContainsKey(site)).Select(site => new Omission($"Motor engagement at {site}", bench.Eeg.Lacks(site).Message)));
        if (described.Count > 0 && _groups.Count > 0)
        {
            findings.Note($"When the motor cortex is at work, its mu ({Erd.Mu}) and beta ({Erd.Beta}) rhythms weaken. The ERD index is their power in the task against the {bench.Kept.Min(trial => trial.Baseline.ToSeconds - trial.Baseline.FromSeconds):0.#} s of baseline before it: "
                + $"below zero is engagement, and −3 dB is half the power. It is measured at {string.Join(", and at ", described)}.");
            AddIndices();
        }

        AddVerdict();
        findings.AddTable("erd-by-site", $"ERD at {Erd.MuAndBeta} across the motor strip",
            ["Part", "Condition", .. Workbench.MotorSites.Select(site => $"{site} (dB)")], _sites.Count == 0 ? [] : Shown.Select(entry =>
            (string[])[entry.Part, entry.Group.Name, .. Workbench.MotorSites.Select(site => Cell(Index(entry.Part, entry.Group, Erd.MuAndBeta, site)))]));
        var maps = new MotorMaps(bench, findings);
        findings.Attempt("Scalp maps", () => maps.AddScalpMaps([.. Shown.Where(entry => entry.Group.Condition is not null || Shown.Count(other => other.Part == entry.Part) == 1)]));
        findings.Attempt("Time-frequency maps", () => maps.AddErsp(_sites));
    }

    private IEnumerable<(string Part, Group Group)> Shown => _groups.Where(entry => !entry.Group.IsRepeat);

    private static string Cell(Erd? erd) => erd?.Decibels.ToString("0.0") ?? "";

    /// <param name="site">Null for each trial's own.</param>
    private Erd? Index(string part, Group group, Band band, string? site = null)
    {
        Dictionary<(int, string), BandPowers?> PowersAt(string place)
        {
            if (!_powers.TryGetValue((place, band), out var powers))
            {
                var filtered = _sites[place].Within(band);
                _powers[(place, band)] = powers = bench.Kept.SelectMany(trial =>
                    trial.Parts.Select(each => KeyValuePair.Create((trial.Number, each.Name), BandPowers.Of(filtered, trial.OnsetSeconds, trial.Baseline, each.Span)))).ToDictionary();
            }

            return powers;
        }

        List<BandPowers> trials = [.. group.Trials.Where(trial => _sites.ContainsKey(site ?? trial.Site)).Select(trial => PowersAt(site ?? trial.Site)[(trial.Number, part)]).OfType<BandPowers>()];
        return trials.Count < Workbench.FewestTrials ? null : Erd.Of(trials);
    }

    private void AddIndices()
    {
        // As in Zhang et al. 2021, one band serves all of a person's tasks.
        var reactive = Erd.NarrowBands.MinBy(band => Shown.Average(entry => Index(entry.Part, entry.Group, band)?.Decibels.Value) ?? 0)!;
        (string Id, string Name, Band Band)[] bands = [.. Rhythms, ("reactive", "most reactive band", reactive)];
        foreach (var (part, group) in _groups)
        {
            foreach (var (id, name, band) in bands)
            {
                if (Index(part, group, band) is { } erd)
                {
                    findings.Measure($"erd.{part.ToLowerInvariant()}.{id}", $"ERD, {name} ({part.ToLowerInvariant()})", "dB", group.Condition, erd.Decibels, erd.Trials);
                }
            }
        }

        findings.Measure("erd.reactive-band", "Middle of the most reactive band", "Hz", null, new((reactive.LowHz + reactive.HighHz) / 2), bench.Kept.Count);
        findings.Note($"The most reactive band is {reactive}. It is the lowest of {Erd.NarrowBands.Count} that were tried, so its index leans below zero even with no response.");
        AddHarmonics(reactive);
        var shown = Shown.ToList();
        var names = shown.ConvertAll(entry => shown.Exists(other => other.Part != entry.Part) ? $"{entry.Group.Name}: {entry.Part.ToLowerInvariant()}" : entry.Group.Name);
        findings.Add(new Plot("erd", "ERD index", new("") { Names = names }, new("Change of power (dB)"), [.. Rhythms.Skip(1).Select(rhythm =>
            Series.Of($"{rhythm.Name}, {rhythm.Band}", SeriesStyle.Bars, shown.Select((entry, index) => ((double)index, Index(entry.Part, entry.Group, rhythm.Band)?.Decibels))))])
        {
            Caption = "With 95% intervals over the trials. A bar whose interval stays below zero shows engagement.",
            Wide = shown.Count > 4,
        });
        findings.Add(new Plot("erd-by-band", "ERD in bands of 4 Hz", new("Middle of the band (Hz)"), new("Change of power (dB)") { Guides = [new(0)] },
            [.. shown.Index().Where(entry => entry.Item.Group.Condition is not null || shown.Count(other => other.Part == entry.Item.Part) == 1).Select(entry =>
            Series.Of(shown.Count > 1 ? names[entry.Index] : "", SeriesStyle.JoinedPoints,
                Erd.NarrowBands.Select(band => (band.LowHz + 2, Index(entry.Item.Part, entry.Item.Group, band)?.Decibels.Value ?? double.NaN))))])
        {
            Caption = "People differ in where their rhythm lies.",
            Wide = shown.Count > 4,
        });
        findings.AddTable("erd-index", $"ERD index with 95% intervals, and p for {Erd.MuAndBeta}",
            ["Part", "Condition", "Trials", .. bands.Select(band => $"{band.Band} (dB)"), "p"], shown.Select(entry =>
            (string[])[entry.Part, entry.Group.Name, $"{Index(entry.Part, entry.Group, Erd.MuAndBeta)?.Trials ?? 0}",
                .. bands.Select(band => Cell(Index(entry.Part, entry.Group, band.Band))), Table.PCell(Index(entry.Part, entry.Group, Erd.MuAndBeta)?.P)]));
    }

    private void AddHarmonics(Band reactive)
    {
        List<double> harmonics = [.. bench.Kept.Select(trial => trial.Steady?.Hz).OfType<double>().Distinct()
            .SelectMany(hz => Enumerable.Range(1, Harmonics).Select(multiple => Math.Round(multiple * hz, 1)))
            .Where(hz => hz >= Erd.MuAndBeta.LowHz && hz <= Erd.MuAndBeta.HighHz).Distinct().Order()];
        if (harmonics.Count > 0)
        {
            var which = harmonics.Count > MostHarmonicsNamed ? $"{harmonics.Count} frequencies from {harmonics[0]} to {harmonics[^1]}" : Findings.Listed(harmonics.Select(hz => $"{hz}"));
            var bands = Rhythms.Skip(1).Append((Id: "", Name: "most reactive", Band: reactive))
                .Where(rhythm => harmonics.Exists(hz => hz >= rhythm.Band.LowHz && hz <= rhythm.Band.HighHz)).Select(rhythm => rhythm.Name).ToList();
            findings.Note($"The stimulus or its harmonics lie at {which} Hz, within the {Findings.Listed(bands)} band{(bands.Count > 1 ? "s" : "")}. The visual response adds power there, and may mask the ERD.");
        }
    }

    /// <summary>The first clear fall among all that were looked at, with Bonferroni's correction for their number.</summary>
    private void AddVerdict()
    {
        var pooled = _groups.FindAll(entry => entry.Group.Condition is null && (entry.Part != Part.Movement || _groups.TrueForAll(other => other.Part == Part.Movement)));
        string?[] sites = bench.Protocol is { FollowsMarkers: false } || bench.Settings.MotorChannel is not null ? [null] : [.. Workbench.MotorSites];
        var looks = (from rhythm in Rhythms
                     from entry in _groups.Exists(other => other.Part == Part.Task) ? [.. Shown] : pooled
                     from site in sites
                     let erd = Index(entry.Part, entry.Group, rhythm.Band, site)
                     where erd is not null
                     orderby sites.Length > 1 ? erd.P : 0
                     select (entry.Part, entry.Group, Rhythm: rhythm, Erd: erd,
                         Site: site ?? string.Join(" and ", entry.Group.Trials.Select(trial => trial.Site).Distinct().Where(_sites.ContainsKey).Order()))).ToList();
        if (looks.Count == 0 || !bench.HasEnough)
        {
            findings.Headlines.Add(new("Motor engagement", "–", looks.Count == 0 ? "Not measured" : "Too little good data",
                looks.Count == 0 ? "A channel or enough trials are missing." : "The details are not to be relied on.", Outlook.Neutral));
            return;
        }

        var clear = looks.FindIndex(look => look.Erd.Decibels.Value < 0 && look.Erd.P * looks.Count < Estimate.Alpha);
        var (part, group, (_, name, band), index, place) = looks[Math.Max(0, clear)];
        var during = part == Part.Task ? $"after the marker {group.Name}" : $"during {part.ToLowerInvariant()}";
        findings.Headlines.Add(new(
            "Motor engagement", $"{Table.Cell(index.Decibels.Value, 1).Replace('-', '−')} dB", clear >= 0 ? "Engaged" : "No clear response",
            $"{band} at {place} {during}{(sites.Length > 1 ? $", the clearest of {looks.Count} tried" : "")}. "
                + $"95% interval: {index.Decibels.Low:0.0} to {index.Decibels.High:0.0}.".Replace('-', '−'), clear >= 0 ? Outlook.Good : Outlook.Warning));
        findings.Summary.Add(clear >= 0
            ? $"The motor cortex was engaged: {during}, the power of its {name} rhythm{(band == Erd.MuAndBeta ? "s" : "")} at {place} fell by {1 - Math.Pow(10, index.Decibels.Value / 10):0%}."
            : $"There was no clear sign that the motor cortex was engaged: its rhythms{(sites.Length > 1 ? "" : $" at {place}")} did not fall by more than they vary from trial to trial. One session cannot rule a response out.");
    }
}

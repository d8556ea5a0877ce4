using AoBci.Core.Analysis.Loading;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Sections;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Messages;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis;

/// <summary>Runs every analysis that a recording allows. Which ones follows from what its protocol holds.</summary>
internal static class SessionAnalysis
{
    private const double ReadingShare = 0.25;
    private const double CleaningShare = 0.2;

    /// <param name="threads">The most to use. With 1, all the work is done on the caller's thread. The report does not depend on it.</param>
    /// <exception cref="InputException">The file is no recording, or the settings cannot be used. Anything else that goes wrong is named in the report.</exception>
    public static Report Run(string path, AnalysisSettings settings, IProgress<AnalysisProgress>? progress = null, int threads = int.MaxValue, CancellationToken cancellation = default)
    {
        void Tell(double fraction, string step)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report(new(fraction, step));
        }

        settings.Check();
        return Cores.Limited(threads, () => Analyse(path, Recorded.Read(path, settings.RateHz, fraction => Tell(ReadingShare * fraction, "Reading")), settings, Tell), cancellation);
    }

    private static Report Analyse(string path, Recorded recorded, AnalysisSettings settings, Action<double, string> tell)
    {
        var (findings, origin, trials) = (new Findings(), OriginOf(path, recorded), InputFile.Named(path, () => TrialList.Of(recorded, settings)));
        findings.Summary.AddRange(origin.Stamp is null ? [] : [origin.Source == SourceKind.Simulated ? "This session is simulated: no person was recorded." : "This session is a replay of an earlier recording."]);
        tell(ReadingShare, "Cleaning");
        var bench = new Workbench(recorded, settings, new CleanEeg(recorded, settings, findings), trials, findings);
        var movements = new MovementSection(bench, findings);
        (string Id, string Title, bool NeedsEeg, Action Add)[] sections =
        [
            ("quality", "Signal quality", false, () => new QualitySection(bench, findings).Add()),
            ("accuracy", "Accuracy in the session", false, () => new AccuracySection(bench, findings).Add()),
            ("motor", "Motor engagement", true, () => new MotorSection(bench, findings).Add()),
            ("mu-suppression", "Mu suppression", true, () => new MuSuppressionSection(bench, findings).Add()),
            ("movement", "Movement potentials", true, movements.Add),
            ("attention", "Attention", true, () => new AttentionSection(bench, findings).Add()),
            ("visual", "Visual response", true, () => new VisualSection(bench, findings).Add()),
            ("decoders", "Decoding afterwards", true, () => new DecoderComparison(bench, findings).Add()),
            ("trca", "Task-related components", true, () => TrcaComponents.Add(bench, findings)),
            ("states", "Decoding afterwards", true, () => new StateDecoding(bench, findings).Add()),
        ];
        foreach (var (index, (id, title, _, add)) in sections.Index().Where(section => !(section.Item.NeedsEeg && bench.Eeg.IsEmpty)))
        {
            tell(double.Lerp(ReadingShare + CleaningShare, 1, (double)index / sections.Length), title);
            findings.AddSection(id, title, add);
        }

        tell(1, "Done");
        return findings.ToReport(origin) with
        {
            Settings = settings,
            Review = new() { Channels = bench.Eeg.Channels, Trials = [.. bench.Reviews], Components = bench.Eeg.Components, Onsets = movements.Onsets },
        };
    }

    private static Origin OriginOf(string path, Recorded recorded) => recorded.Session.Manifest is not { } manifest
        ? new(Path.GetFileName(path), recorded.Eeg.EndSeconds)
        : new(manifest.Protocol.Title, Math.Max(recorded.Eeg.EndSeconds, recorded.Session.ElapsedSeconds))
        {
            SessionId = manifest.SessionId,
            ProtocolId = manifest.Protocol.Id,
            StartedAt = manifest.StartedAt,
            Source = manifest.Source,
            Outcome = recorded.Session.Ending?.Outcome,
        };
}

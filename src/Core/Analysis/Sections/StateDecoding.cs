using AoBci.Core.Analysis.Reports;
using AoBci.Core.Analysis.Sliding;
using AoBci.Core.Analysis.Trials;
using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Sections;

/// <summary>Cross-validation of a sliding decoder, and the pseudo-online rates (Chaisaen et al. 2020; Lim and Ku 2018).</summary>
internal sealed class StateDecoding(Workbench bench, Findings findings)
{
    private const int Folds = 5;

    public void Add()
    {
        if (bench.Protocol is not { Decoding: { Sliding: { } sliding } plan } protocol)
        {
            return;
        }

        var (raw, decoder) = (bench.Eeg.Raw.Pick(bench.DecodedChannels()), protocol.Blocks.Select(block => block.Decoder).OfType<string>().DefaultIfEmpty("auto").First());
        var trials = bench.Decodable.Where(trial => trial.Target >= 0
            && (sliding.Family == DecoderFamily.Watch && protocol.States is not null ? protocol.Blocks[trial.Block - 1].Calibrates : protocol.Blocks[trial.Block - 1].IsDecoded)).ToList();
        var groups = (protocol.States is null ? [new Group(null, trials)] : Group.Of(trials)).FindAll(group => group.Trials.Count >= Folds);
        if (groups.Count == 0)
        {
            throw new InputException($"It needs {Folds} whole trials of one kind.");
        }

        List<Channel> signal = [.. raw.Labels.Zip(raw.Microvolts,
            (label, samples) => new Channel(label, ChannelKind.Eeg, Voltage.Microvolts, raw.RateHz, Array.ConvertAll(samples, value => (double)value)))];
        var (pairs, rates) = (new List<string[]>(), new List<string[]>());
        foreach (var group in groups)
        {
            var runs = RunsOf(group, protocol, raw, signal);
            SlidingEvaluation Evaluation(params int[] classes) => new(runs, new([.. classes.Select(each => $"{each}")], raw.Labels, raw.RateHz, plan.WindowSeconds, sliding.StepSeconds)
            {
                FlickerHz = sliding.FlickerHz ?? bench.Recorded.Session.Beginning?.FlickerHz,
                MainsHz = bench.MainsHz < raw.RateHz / 2 ? bench.MainsHz : null,
            }, Holdout.LeaveOneRunOut);
            foreach (var first in Enumerable.Range(0, protocol.Classes.Count - 1))
            {
                findings.Attempt($"Cross-validation, {protocol.Classes[first]} against {protocol.Classes[first + 1]}",
                    () => pairs.Add(Pair(group, protocol, decoder, Evaluation(first, first + 1), first)));
            }

            if (protocol.States is { } states && states.Count == (sliding.Cascade ? 3 : 2) && sliding.Family != DecoderFamily.Watch)
            {
                findings.Attempt("Pseudo-online rates", () => rates.Add(Streamed(group, protocol, decoder, Evaluation([.. Enumerable.Range(0, states.Count)]))));
            }
        }

        if (pairs.Count > 0)
        {
            findings.Note($"The decoder {decoder} was trained and tested again on the recording, in {Folds} folds of neighbouring trials. Accuracy counts windows of {plan.WindowSeconds} s, and guessing gives about 50%.");
        }

        findings.AddTable("cross-validation", "Cross-validated accuracy", ["Condition", "Told apart", "Trials", "Windows", "Accuracy (%)"], pairs);
        findings.AddTable("pseudo-online", $"Whole trials streamed as if live: windows taken for {protocol.Classes[^1].ToString().ToLowerInvariant()}",
            ["Condition", "True positive (%)", "False positive (%)", "False negative (%)"], rates);
    }

    /// <summary>A run for each fold. They share the signal, laid end to end with a break at each gap, and each has its own trials' cues.</summary>
    private List<EegRun> RunsOf(Group group, Protocol protocol, Continuous raw, List<Channel> signal)
    {
        IEnumerable<(int Class, double? Seconds)> CuesOf(Trial trial) => protocol.States?.Select((state, index) =>
            (index, state.FromEmgOnset ? bench.Movement(trial) : trial.OnsetSeconds + trial.Phases.GetValueOrDefault(state.Phase)?.FromSeconds)) ?? [(trial.Target, trial.OnsetSeconds)];
        var gaps = raw.Stretches.Skip(1).Select(stretch => new Gap(stretch.First / raw.RateHz, 0)).ToList();
        return EegRun.Of([.. group.Trials.Index().GroupBy(trial => trial.Index * Folds / group.Trials.Count, trial => trial.Item).Select(fold => new Recording(
            $"Fold {fold.Key + 1}", "", signal,
            [.. fold.SelectMany(CuesOf).Where(cue => cue.Seconds is { } seconds && raw.StretchAt(seconds) is not null)
                .Select(cue => new RecordingEvent(raw.StretchAt(cue.Seconds!.Value)!.SampleAt(cue.Seconds.Value) / raw.RateHz, $"{cue.Class}")).OrderBy(cue => cue.OnsetSeconds)],
            gaps, []))], null);
    }

    private string[] Pair(Group group, Protocol protocol, string decoder, SlidingEvaluation evaluation, int first)
    {
        var setup = evaluation.Setup;
        List<CuedWindows> trials = [.. Cue.Find(evaluation.Runs, setup.Classes)
            .Select(cue => new CuedWindows(cue, setup.WindowLayouts(protocol.SpanOf(first + cue.Target).FromSeconds, protocol.SpanOf(first + cue.Target).ToSeconds)))];
        var windows = evaluation.Validate(SlidingDecoders.Create(protocol.Decoding.Sliding!.Family, decoder, setup), trials, trials, _ => { }).Windows;
        var (a, b) = (protocol.Classes[first], protocol.Classes[first + 1]);
        findings.Measure($"accuracy.{Findings.Slug($"{a.Marker} {b.Marker}")}", $"Accuracy for {a} against {b}, afterwards", "%", group.Condition, new(100 * windows.Accuracy), group.Trials.Count);
        return [group.Name, $"{a} against {b}", $"{group.Trials.Count}", $"{windows.Trials}", Table.Cell(100 * windows.Accuracy, 1)];
    }

    private string[] Streamed(Group group, Protocol protocol, string decoder, SlidingEvaluation evaluation)
    {
        (double, double)[] lessons = [.. protocol.States!.Select((_, state) => (protocol.SpanOf(state).FromSeconds, protocol.SpanOf(state).ToSeconds))];
        (double, double)[] phases = [.. protocol.States!.Select((state, index) => !state.FromEmgOnset
            && group.Trials[0].Phases.GetValueOrDefault(state.Phase) is { } phase ? (0, phase.ToSeconds - phase.FromSeconds) : lessons[index])];
        var result = new PseudoOnline(protocol.Decoding.Sliding!.Family, evaluation.Setup.WindowSeconds, evaluation.Setup.StepSeconds, phases, lessons).Run(evaluation, decoder, _ => { });
        var last = result.ClassCount - 1;
        var (hits, alarms) = (100 * result.Rate(last, truth => truth == last) ?? double.NaN, 100 * result.Rate(last, truth => truth != last) ?? double.NaN);
        findings.Measure("pseudo-online.tpr", "True positive rate", "%", group.Condition, new(hits), group.Trials.Count);
        findings.Measure("pseudo-online.fpr", "False positive rate", "%", group.Condition, new(alarms), group.Trials.Count);
        return [group.Name, Table.Cell(hits, 1), Table.Cell(alarms, 1), Table.Cell(100 - hits, 1)];
    }
}

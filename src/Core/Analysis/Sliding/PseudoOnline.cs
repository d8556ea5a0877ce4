using AoBci.Core.Decoding.Sliding;

namespace AoBci.Core.Analysis.Sliding;

/// <summary>
/// The pseudo-online analysis of Chaisaen et al. 2020. A trial is one cue of each class in turn, the last being the movement,
/// and is streamed from its first cue to the end of the movement. A window belongs to the phase that holds its middle.
/// </summary>
/// <param name="Phases">For each class, the seconds after its cue that it lasts.</param>
/// <param name="Lessons">For each class, the seconds after its cue that are learned from.</param>
internal sealed record PseudoOnline(
    DecoderFamily Family, double WindowSeconds, double StepSeconds, (double From, double To)[] Phases, (double From, double To)[] Lessons)
{
    // Cues further apart than this belong to different trials, whose other cues are missing.
    private const double LongestTrialSeconds = 120;

    /// <summary>Rest, observation and imagery.</summary>
    public static PseudoOnline Imagery(double phaseSeconds)
    {
        (double, double)[] phases = [(0, phaseSeconds), (0, phaseSeconds), (0, phaseSeconds)];
        return new(DecoderFamily.Motor, WindowSeconds: 2, StepSeconds: 0.2, phases, phases);
    }

    /// <summary>Observation, and a movement that is timed from its onset.</summary>
    public static PseudoOnline Execution(double phaseSeconds) =>
        new(DecoderFamily.MovementPotential, WindowSeconds: 1, StepSeconds: 0.5, [(0, phaseSeconds), (-1.5, 1)], [(0, Math.Min(2.5, phaseSeconds)), (-1.5, 1)]);

    /// <exception cref="InputException">The runs hold no whole trial, or too few to learn from.</exception>
    public SlidingResult Run(SlidingEvaluation evaluation, string decoderName, Action<double> progress)
    {
        var setup = evaluation.Setup;
        var decoder = Phases.Length == 3 ? new Cascade(Family, decoderName, setup) : SlidingDecoders.Create(Family, decoderName, setup);
        var cues = Cue.Find(evaluation.Runs, setup.Classes);
        var trials = Trials(cues).ToDictionary(trial => trial[0]);
        if (trials.Count == 0)
        {
            throw new InputException($"{evaluation.Runs[0].Path}: The markers {string.Join(", ", setup.Classes)} never come in that order. Check which is which.");
        }

        var result = evaluation.Validate(
            decoder,
            [.. cues.Select(cue => new CuedWindows(cue, setup.WindowLayouts(Lessons[cue.Target].From, Lessons[cue.Target].To)))],
            [.. trials.Values.Select(trial => new CuedWindows(trial[0], setup.WindowLayouts(0, trial[^1].OnsetSeconds + Phases[^1].To - trial[0].OnsetSeconds)))],
            progress);
        return result with { Outcomes = [.. result.Outcomes.Select(outcome => outcome with { Truth = PhaseAt(outcome.EndSeconds - (setup.WindowSeconds / 2), trials[outcome.Trial]) })] };
    }

    private IEnumerable<Cue[]> Trials(List<Cue> cues) => Enumerable.Range(0, Math.Max(0, cues.Count - Phases.Length + 1))
        .Select(first => cues.GetRange(first, Phases.Length).ToArray())
        .Where(trial => trial.Index().All(cue => cue.Item.Target == cue.Index && cue.Item.Run == trial[0].Run) && trial[^1].OnsetSeconds - trial[0].OnsetSeconds <= LongestTrialSeconds);

    /// <summary>Where phases overlap, the later one. A moment on a boundary, to the nearest sample, is in the phase that starts there.</summary>
    private int? PhaseAt(double seconds, Cue[] trial) => trial.LastOrDefault(cue =>
        seconds - cue.OnsetSeconds + (0.5 / cue.Run.SampleRateHz) is var after && after >= Phases[cue.Target].From && after < Phases[cue.Target].To)?.Target;
}

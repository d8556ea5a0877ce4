using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Core.Sessions;

/// <summary>A protocol laid out as the steps that the screen goes through.</summary>
public static class Schedule
{
    private const double FarewellSeconds = 3;

    /// <summary>How long the protocol takes without pauses; null if other software sets the pace.</summary>
    public static double? DurationSeconds(Protocol protocol) => protocol.Presentation is { } presentation
        ? Lay(presentation, PlannedTrial.Plan(protocol, seed: 0), HandStimulus.DesignRefreshHz).Sum(step => step.Frames) / HandStimulus.DesignRefreshHz
        : null;

    /// <summary>The instruction, the <paramref name="trials"/> with breaks between their blocks, and the farewell.</summary>
    internal static List<Step> Lay(Presentation presentation, IReadOnlyList<PlannedTrial> trials, double refreshHz)
    {
        Step StepOf(SceneKind scene, double seconds, PlannedTrial trial) => new(scene, Math.Max(1, (int)Math.Round(seconds * refreshHz)), trial);

        List<Step> steps = [StepOf(SceneKind.Ready, presentation.ReadySeconds, trials[0])];
        foreach (var trial in trials)
        {
            if (trial.Block != steps[^1].Trial.Block)
            {
                steps.Add(StepOf(SceneKind.Break, presentation.BreakSeconds, trial));
                steps.Add(StepOf(SceneKind.Ready, presentation.ReadySeconds, trial));
            }

            steps.AddRange(presentation.Phases.Select(phase => StepOf(SceneOf(phase.Kind), phase.Seconds, trial)));
        }

        steps.Add(StepOf(SceneKind.Finished, FarewellSeconds, trials[^1]));
        return steps;
    }

    private static SceneKind SceneOf(PhaseKind phase) => phase switch
    {
        PhaseKind.Cue => SceneKind.Cue,
        PhaseKind.Stimulus => SceneKind.Stimulus,
        PhaseKind.Feedback => SceneKind.Blank,
        _ => SceneKind.Rest,
    };

    /// <param name="Scene">Feedback is <see cref="SceneKind.Blank"/> until its decision arrives.</param>
    internal sealed record Step(SceneKind Scene, int Frames, PlannedTrial Trial);
}

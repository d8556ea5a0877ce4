using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Core.Sessions;

/// <summary>A protocol laid out as the steps that the screen goes through.</summary>
public static class Schedule
{
    private const double FarewellSeconds = 3;

    /// <summary>How long the protocol takes without pauses; null if other software sets the pace.</summary>
    public static double? DurationSeconds(Protocol protocol) =>
        protocol.FollowsMarkers ? null : Lay(protocol, seed: 0, Stimulus.DesignRefreshHz).Sum(step => (double)step.Frames) / Stimulus.DesignRefreshHz;

    /// <summary>Each block as its break, resting EEG, instruction, trials and resting EEG again; then the farewell.</summary>
    internal static List<Step> Lay(Protocol protocol, int seed, double refreshHz)
    {
        var presentation = protocol.Presentation ?? throw new ArgumentException("The protocol follows markers and shows nothing.", nameof(protocol));
        List<Step> steps = [];
        foreach (var trials in PlannedTrial.Plan(protocol, seed).GroupBy(trial => trial.Block))
        {
            var block = protocol.Blocks[trials.Key - 1];
            Add(SceneKind.Break, trials.Key == 1 ? null : block.BreakSeconds ?? presentation.BreakSeconds, trials.First());
            Add(SceneKind.Resting, block.RestingSeconds, trials.First());
            Add(SceneKind.Ready, presentation.ReadySeconds, trials.First());
            steps.AddRange(
                from trial in trials
                from phase in protocol.PhasesOf(block).Index()
                select new Step(phase.Item.Kind.Scene(), FramesOf(phase.Item.Seconds, refreshHz), trial, phase.Index));
            Add(SceneKind.Resting, block.RestingSeconds, trials.Last());
        }

        Add(SceneKind.Finished, FarewellSeconds, steps[^1].Trial);
        return steps;

        void Add(SceneKind scene, double? seconds, PlannedTrial trial)
        {
            if (seconds is { } length)
            {
                steps.Add(new Step(scene, FramesOf(length, refreshHz), trial));
            }
        }
    }

    internal static int FramesOf(double seconds, double refreshHz) => Math.Max(1, (int)Math.Round(seconds * refreshHz));

    /// <param name="Phase">Its position among the block's phases; null between trials.</param>
    internal sealed record Step(SceneKind Scene, int Frames, PlannedTrial Trial, int? Phase = null);
}

using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Outputs;

/// <summary>A decision as other programs get it over LSL. Fields that are null are left out.</summary>
internal sealed record DecisionMessage(string Event, int Trial)
{
    public string? Cued { get; init; }

    /// <summary>Left out of a late decision too, since a listener may reward whatever it is told at once.</summary>
    public string? Chosen { get; init; }

    public bool? Correct { get; init; }

    /// <summary>Whether it is correct and timely, in a running session and a block that allows triggers.</summary>
    public bool? Earned { get; init; }

    public bool? Late { get; init; }

    /// <returns>Null for an event that is no decision.</returns>
    public static DecisionMessage? Of(SessionEvent happened, Protocol protocol, double now, bool isRunning)
    {
        return happened switch
        {
            SessionEvent.Decided trial => OfTrial(trial, protocol, now, isRunning),
            SessionEvent.WindowDecided window => OfWindow(window, protocol, now),
            _ => null,
        };
    }

    private static DecisionMessage OfTrial(SessionEvent.Decided trial, Protocol protocol, double now, bool isRunning)
    {
        var isLate = Timeliness.IsLate(trial.LastSampleTime, now);
        var isCorrect = !isLate && trial.Chosen == trial.Cued;
        var mayReward = protocol.Rewards(trial.Cued) && protocol.AllowsTriggers(protocol.Blocks[trial.Block - 1]);
        return new DecisionMessage("decided", trial.Trial)
        {
            Cued = MarkerOf(trial.Cued, protocol),
            Chosen = isLate ? null : MarkerOf(trial.Chosen, protocol),
            Correct = isCorrect,
            Earned = isCorrect && mayReward && isRunning,
            Late = isLate ? true : null,
        };
    }

    private static DecisionMessage OfWindow(SessionEvent.WindowDecided window, Protocol protocol, double now)
    {
        var isLate = Timeliness.IsLate(window.LastSampleTime, now);
        return new DecisionMessage("windowDecided", window.Trial)
        {
            Chosen = isLate ? null : MarkerOf(window.Chosen, protocol),
            Late = isLate ? true : null,
        };
    }

    private static string? MarkerOf(int? decided, Protocol protocol) =>
        decided is { } index ? protocol.Classes[index].Marker : null;
}

namespace AoBci.Agent.Sources.Simulation;

/// <summary>The size of every effect in the simulated participant.</summary>
internal static class Planted
{
    /// <summary>At Oz, for a watched action whose picture changes at 5 Hz.</summary>
    public const double ActionMicrovolts = 0.8;

    // Against one change of an action's picture.
    public const double PatternStrength = 2.3;
    public const double FlickerStrength = 3;
    public const double PeripheralStrength = 0.15;

    /// <summary>A figure changes most twice in a cycle, which puts half this share of its response into each sideband.</summary>
    public const double StepDepth = 0.6;

    // The fall in the power of mu and beta over the cortex of the limb concerned. The neighbouring areas fall by a third of it.
    public const double ObservationDb = -3;
    public const double ImageryDb = -6;
    public const double MovementDb = -8;

    /// <summary>The fall in occipital alpha while something moves on the screen.</summary>
    public const double WatchingAlphaDb = -2;

    // In a lapse the response and the suppression all but vanish, and frontal alpha rises.
    public const double LapseAttention = 0.1;
    public const double LapseAlphaDb = 4;
    public const double MeanSecondsBetweenLapses = 70;

    public const double BurstMicrovolts = 80;
    public const double BurstSeconds = 0.9;

    /// <summary>The movement potential at Cz: straight lines through these points, about the EMG onset.</summary>
    public static IReadOnlyList<(double Seconds, double Microvolts)> Potential { get; } = [(-1.8, 0), (-0.6, -4), (0, -14), (1, 0)];
}

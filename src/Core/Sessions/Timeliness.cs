namespace AoBci.Core.Sessions;

/// <summary>The one rule for when it is too late to reward a decision, on the screen or with a pulse.</summary>
internal static class Timeliness
{
    /// <summary>A reward that comes longer than this after the effort would reward something else.</summary>
    public const double LongestDelaySeconds = 1;

    /// <param name="lastSampleTime">When the decision's last sample was taken. If that is unknown, it is late.</param>
    public static bool IsLate(double? lastSampleTime, double now) => !(now - lastSampleTime <= LongestDelaySeconds);
}

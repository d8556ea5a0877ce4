using AoBci.Agent.Display;
using AoBci.Core;
using AoBci.Core.Messages;

namespace AoBci.Agent.Sessions;

/// <summary>Which screens a session may be presented on.</summary>
internal static class ScreenRules
{
    public const string AllowNoVsyncOption = "--allow-no-vsync";

    public const string AllowNoVsyncWarning =
        $"This station was started with {AllowNoVsyncOption}, which is for tests. Do not use it with a patient.";

    /// <summary>A simulated participant may watch any screen. A real one needs a monitor with true vsync.</summary>
    /// <exception cref="InputException">The screen will not do.</exception>
    public static void Check(IDisplay display, SessionManifest manifest, bool allowsNoVsync)
    {
        if (manifest.Source == SourceKind.Simulated)
        {
            return;
        }

        if (display.IsVirtual)
        {
            throw new InputException(
                "This station has a virtual display, on which a real participant would see nothing. "
                + "Choose a simulated participant, or start the agent without --virtual-display.");
        }

        if (display.VsyncProblem is { } problem && !allowsNoVsync)
        {
            throw new InputException(Refusal(problem));
        }
    }

    public static string Refusal(string vsyncProblem) =>
        $"The patient's screen has no true vertical sync: {vsyncProblem}. A real participant's session cannot run "
        + "on it. Install the graphics driver, turn on vertical sync in it, and start the agent at the station itself.";

    /// <summary>For the file of a session that runs on such a screen all the same.</summary>
    public static string Notice(string vsyncProblem) =>
        $"This session ran without true vertical sync: {vsyncProblem}. The times of its frames are not the monitor's.";
}

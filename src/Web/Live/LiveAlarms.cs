using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;
using AoBci.Web.Design;
using AoBci.Web.Sessions;

namespace AoBci.Web.Live;

/// <summary>What the person watching a session must know now, the gravest first.</summary>
internal static class LiveAlarms
{
    private const int RecentTrials = 5;
    private static readonly TimeSpan LongSilence = TimeSpan.FromSeconds(4);

    // While one of these is on, nobody can resume.
    private static readonly AlarmKind[] Interlocks = [AlarmKind.Hold, AlarmKind.Screen];

    public static bool IsOutOfContact(SessionProgress progress, bool stationOnline, TimeSpan silence) =>
        !stationOnline || (silence > LongSilence && !progress.Alarms.ContainsKey(AlarmKind.SignalLost));

    public static IEnumerable<(Tone Tone, string Text)> Of(SessionProgress progress, LiveSignal signal, bool stationOnline, TimeSpan silence, IEnumerable<string>? stationProblems = null)
    {
        foreach (var kind in Interlocks.Where(progress.Alarms.ContainsKey))
        {
            yield return (Tone.Bad, progress.Alarms[kind]);
        }

        if (IsOutOfContact(progress, stationOnline, silence))
        {
            yield return (Tone.Bad, "Nothing is arriving from the station, so this page is standing still. If its agent is still running, the session goes on there and this page will catch up. If not, start the agent again, and the session can be continued.");
        }

        foreach (var trouble in stationProblems ?? [])
        {
            yield return (Tone.Warning, trouble);
        }

        foreach (var (kind, message) in progress.Alarms.RemoveRange(Interlocks).OrderBy(alarm => alarm.Key))
        {
            yield return (kind is AlarmKind.Response or AlarmKind.Display or AlarmKind.Drift ? Tone.Warning : Tone.Bad, message);
        }

        if (signal.Quality?.Problem is { } problem)
        {
            yield return (Tone.Warning, problem);
        }
        else if (signal.Quality?.Channels.Where(channel => channel.Quality != SignalQuality.Good && signal.Decoded.Any(decoded => decoded.Index == channel.Index)).ToList() is [_, ..] poor)
        {
            yield return (Tone.Warning, $"Poor signal on electrodes that are decoded: {string.Join(", ", poor.Select(channel => $"{channel.Label} ({channel.Quality.ToString().ToLowerInvariant()})"))}.");
        }

        if (progress.TrialsWithLateFrames.Where(trial => trial > progress.TrialsRun - RecentTrials).ToList() is [_, ..] late)
        {
            var trials = string.Join(", ", late);
            yield return (Tone.Warning, $"The patient's screen showed frames late in {(late.Count == 1 ? "trial" : "trials")} {trials}. Such trials do not train the decoder. Close other programs on the station.");
        }

        if (progress.Triggers is { Armed: true })
        {
            yield return (Tone.Warning, "Triggers are armed: a correct decision can set off the station's stimulator "
                + "or robot. Pausing disarms them, and so does Space while the patient's window has the keyboard.");
        }

        if (progress.Pause is { } pause)
        {
            yield return (Tone.Neutral, pause.Reason);
        }
    }
}

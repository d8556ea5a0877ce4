using AoBci.Core.Recordings.Text;

namespace AoBci.Core.Analysis.Sliding;

/// <summary>A moment from which a trial of one class is timed.</summary>
/// <param name="MarkerSeconds">When the marker itself came. Cues that share it belong to one trial.</param>
internal sealed record Cue(EegRun Run, double MarkerSeconds, double OnsetSeconds, int Target)
{
    /// <summary>The cues of each class, in order of run and time.</summary>
    /// <param name="classes">A marker's text each, or <c>MARKER@SECONDS</c> for a moment that long after it.</param>
    /// <exception cref="InputException">No run has one of the markers, or a run has none of them.</exception>
    public static List<Cue> Find(IReadOnlyList<EegRun> runs, IReadOnlyList<string> classes)
    {
        var cues = new List<Cue>();
        foreach (var (target, name) in classes.Index())
        {
            var (marker, shiftSeconds) = Split(name, runs);
            cues.AddRange(runs.SelectMany(run => run.Events.Where(cue => cue.Text == marker).Select(cue => new Cue(run, cue.OnsetSeconds, cue.OnsetSeconds + shiftSeconds, target))));
            if (!cues.Exists(cue => cue.Target == target))
            {
                throw new InputException($"{runs[0].Path}: There is no marker {marker}. Choose among: {runs[0].MarkerList}.");
            }
        }

        return runs.FirstOrDefault(run => !cues.Exists(cue => cue.Run == run)) is { } idle
            ? throw new InputException($"{idle.Path}: It has none of the markers {string.Join(", ", classes)}, only: {idle.MarkerList}. Leave this run out.")
            : [.. runs.SelectMany(run => cues.Where(cue => cue.Run == run).Distinct().OrderBy(cue => cue.OnsetSeconds))];
    }

    private static (string Marker, double ShiftSeconds) Split(string name, IReadOnlyList<EegRun> runs) =>
        name.LastIndexOf('@') is > 0 and var at && TextNumber.Parse(name[(at + 1)..]) is { } shift && !runs.Any(run => run.Events.Any(cue => cue.Text == name))
            ? (name[..at], shift)
            : (name, 0);
}

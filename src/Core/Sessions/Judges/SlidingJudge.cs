using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Core.Sessions.Judges;

/// <summary>Decides window after window and announces each. A trial goes to the target that most of its windows chose.</summary>
internal sealed class SlidingJudge(ISlidingDecoder decoder, SlidingSetup setup, Protocol protocol, Action<SessionEvent> emit) : IJudge
{
    // Markers jitter by about a screen frame against the grid of windows.
    private const double SlackSeconds = 0.02;

    private readonly double? _sweepSeconds = protocol.Decoding.Sliding?.SweepSeconds;
    private readonly List<(double End, Verdict Verdict)> _decided = [];
    private Queue<EpochLayout> _windows = [];
    private OpenTrial? _sweepStart;

    public void Train(Calibration calibration) => decoder.Train(calibration);

    public Judgement? Judge(OpenTrial trial, SignalHistory history)
    {
        var span = protocol.SpanOf(trial.Cued);
        if (trial != _sweepStart && (_sweepSeconds is null || trial.Cued == 0))
        {
            // On our own screen the game's meter must answer from the start, though only the span counts.
            var from = protocol.States is null ? span.FromSeconds : Math.Min(0, span.FromSeconds);
            (_sweepStart, _windows) = (trial, new(setup.WindowLayouts(from, _sweepSeconds ?? span.ToSeconds)));
            _decided.Clear();
            decoder.Reset();
        }

        KeepUp(history);
        var (firstEnd, lastEnd) = (trial.Onset + span.FromSeconds + setup.WindowSeconds - SlackSeconds, trial.Onset + span.ToSeconds + SlackSeconds);
        if ((_windows.TryPeek(out var next) && EndOf(next) <= lastEnd) || !history.TryCut(trial.Onset, setup.TrialLayout(span.FromSeconds, span.ToSeconds), out var lesson))
        {
            return null;
        }

        return new Judgement(Vote([.. _decided.Where(window => window.End >= firstEnd && window.End <= lastEnd).Select(window => window.Verdict)]), lesson);
    }

    public void KeepUp(SignalHistory history)
    {
        while (_sweepStart is { } start && _windows.TryPeek(out var window) && history.TryCut(start.Onset, window, out var epoch))
        {
            var (end, verdict) = (EndOf(_windows.Dequeue()), epoch is null ? Judgement.Incomplete : decoder.Decide(epoch));
            _decided.Add((end, verdict));
            var endSeconds = Math.Round(end - start.Onset, 3);
            emit(new SessionEvent.WindowDecided(start.Number, endSeconds, verdict.Target, verdict.Scores)
            {
                LastSampleTime = Math.Round(end, 3),
            });
        }
    }

    public byte[] Save() => decoder.Save();

    private double EndOf(EpochLayout window) => _sweepStart!.Onset + (window.End(0) / setup.SampleRateHz);

    /// <summary>A target's score is its share of the windows. Their summed scores break a tie.</summary>
    private Verdict Vote(List<Verdict> windows)
    {
        var cast = windows.FindAll(window => window.Target is not null);
        if (cast.Count == 0)
        {
            return windows.FirstOrDefault() ?? Verdict.None($"No window lay within this trial. Windows start at {protocol.Classes[0]} and run for {_sweepSeconds} s.");
        }

        double[] shares = [.. setup.Classes.Select((_, target) => (double)cast.Count(window => window.Target == target) / cast.Count)];
        return new Verdict(Enumerable.Range(0, shares.Length).MaxBy(target => (shares[target], cast.Sum(window => window.Scores[target]))), shares);
    }
}

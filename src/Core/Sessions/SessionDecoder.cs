using AoBci.Core.Decoding;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions.Judges;
using AoBci.Core.Signals;

namespace AoBci.Core.Sessions;

/// <summary>
/// Decides each trial as soon as its window's last sample is in. It sees nothing but the session's chunks
/// in the order of the file, so decoding the stored file again gives the very same decisions.
/// </summary>
internal sealed class SessionDecoder(SessionManifest manifest, Action<SessionEvent> emit)
{
    private const double PatienceSeconds = 5;

    private readonly Protocol _protocol = manifest.Protocol;
    private readonly List<int> _known = [.. manifest.Protocol.DecodedClasses()];
    private readonly List<OpenTrial> _open = [];
    private readonly List<LearnedDecoder> _earlier = [];
    private readonly HashSet<int> _trialsWithLateFrames = [];
    private readonly GapRule _gaps = new(manifest.Protocol);
    private SessionEvent.Began _began = new([]);
    private IReadOnlyList<MappedChannel> _channels = [];
    private SignalHistory? _history;
    private MovementFinder? _movements;
    private DecoderSequence? _decoders;
    private (OpenTrial Trial, Judgement Judgement)? _toLearn;

    /// <summary>The number of the latest trial that has been dealt with.</summary>
    public int TrialsClosed { get; private set; }

    public void Accept(XdfChunk chunk)
    {
        if (chunk is XdfChunk.Header header)
        {
            Listen(header);
        }
        else if (chunk.StreamId == SessionStreams.Eeg)
        {
            _history?.Accept(chunk);
        }

        _movements?.Accept(chunk);
        foreach (var (time, happened) in SessionStreams.EventsIn(chunk))
        {
            Note(time, happened);
        }

        while (_open.Count > 0 && _history is not null && JudgeFirst(_history) is { } judgement)
        {
            Close(judgement);
        }

        _decoders?.KeepUp();
    }

    /// <summary>Learns from the last trial, and saves what was learned. Call it before the session's ending is recorded.</summary>
    public void Finish()
    {
        LearnFromLastTrial();
        _decoders?.Save();
    }

    private void Listen(XdfChunk.Header header)
    {
        if (header.StreamId == SessionStreams.Eeg)
        {
            _channels = manifest.Montage.Pick(header.Info, _protocol.Decoding.Channels);
            _history = new SignalHistory(header.Info, _channels);
        }

        if (_protocol.States?[^1].FromEmgOnset == true && MuscleChannels.Of(manifest, header) is [_, ..] muscles)
        {
            _movements = new MovementFinder(header, muscles, manifest.Montage.MainsHz);
        }
    }

    private void Note(double time, SessionEvent happened)
    {
        _gaps.Note(time, happened);
        switch (happened)
        {
            case SessionEvent.DecoderLoaded loaded:
                _earlier.Add(loaded.Decoder);
                break;
            case SessionEvent.Began began:
                _began = began;
                break;
            case SessionEvent.TrialStarted trial when _protocol.States is null && _protocol.Blocks[trial.Block - 1].IsDecoded:
                Open(new OpenTrial(trial.Trial, trial.Block, trial.Target, time));
                break;
            case SessionEvent.FramesLate late:
                _trialsWithLateFrames.Add(late.Trial);
                break;
            case SessionEvent.TrialAbandoned abandoned:
                _open.RemoveAll(trial => trial.Number == abandoned.Trial);
                _trialsWithLateFrames.Remove(abandoned.Trial);
                break;
            case SessionEvent.Alarm { Kind: AlarmKind.Screen, Message: not null }:
                // The patient may not have seen the trial that was just decided.
                _toLearn = null;
                break;
            case SessionEvent.SceneShown shown:
                Note(time, shown);
                break;
            case SessionEvent.SignalGap gap when _gaps.Spoiled(time - gap.Seconds, time, _open.Select(trial => (trial.Number, StartOf(trial), EndOf(trial)))) is { } spoiled:
                _open.RemoveAll(trial => trial.Number >= spoiled);
                emit(new SessionEvent.TrialSpoiled(spoiled));
                break;
            case SessionEvent.Continued when !_protocol.FollowsMarkers:
            case SessionEvent.Ended:
                _open.Clear();
                break;
        }
    }

    private void Note(double time, SessionEvent.SceneShown shown)
    {
        if (shown.Scene != SceneKind.Stimulus)
        {
            LearnFromLastTrial();
        }

        if (shown.Scene == SceneKind.Paused && _protocol.States is not null)
        {
            // A trial that is done is not run again, but what is left of it no longer shows its state.
            _open.RemoveAll(state => EndOf(state) > time);
        }

        if (_protocol.BlockOf(shown.Trial) is not { } number || _protocol.Blocks[number - 1] is not { IsDecoded: true } block)
        {
            return;
        }

        if (shown.Scene is SceneKind.Break or SceneKind.Ready && _open.Count == 0)
        {
            _decoders?.Enter(number);
        }

        foreach (var (index, state) in (_protocol.States ?? []).Index().Where(entry => entry.Item.Phase.Scene() == shown.Scene))
        {
            Open(new OpenTrial(shown.Trial, number, index, time, state.FromEmgOnset ? _protocol.PhasesOf(block).Single(phase => phase.Kind == state.Phase).Seconds : null));
        }
    }

    private double StartOf(OpenTrial trial) => trial.Onset + Math.Min(0, _protocol.SpanOf(trial.Cued).FromSeconds);

    private double EndOf(OpenTrial trial) => trial.Onset + (trial.TaskSeconds ?? _protocol.SpanOf(trial.Cued).ToSeconds);

    private double LastSampleTimeOf(OpenTrial trial, Judgement judgement)
    {
        var windowEnd = judgement.StoppedAtSeconds is { } length
            ? trial.Onset + _protocol.SpanOf(trial.Cued).FromSeconds + length
            : EndOf(trial);

        // A window may end before its onset, and no decision can come before the onset is known.
        return Math.Max(windowEnd, trial.SearchedUntil ?? trial.Onset);
    }

    private void Open(OpenTrial trial)
    {
        while (_open is [var first, ..] && EndOf(first) + PatienceSeconds < trial.Onset)
        {
            Close(new Judgement(Verdict.None($"No {(first.TaskSeconds is null ? "EEG" : "EMG")} arrived for the time of this trial."), null));
        }

        _open.Add(trial);
    }

    private Judgement? JudgeFirst(SignalHistory history)
    {
        // Not before the first trial, for by then the amplifier's true rate has been measured.
        _decoders ??= new DecoderSequence(new JudgeFactory(_protocol, _began, _channels, history.RateHz, manifest.Montage.MainsHz), _earlier, history, emit);
        LearnFromLastTrial();
        var trial = _open[0];
        _decoders.Enter(trial.Block);
        if (trial.TaskSeconds is { } taskSeconds)
        {
            if (_movements is null || !_movements.TryFind(trial.Onset, taskSeconds, out var movement))
            {
                // EMG that has stopped must not hold up the states that follow.
                return _open.Count > 1 ? new Judgement(Verdict.None("No EMG arrived for the time of this trial."), null) : null;
            }

            if (movement is not { } onset)
            {
                return new Judgement(Verdict.None("The EMG shows no movement in this trial."), null);
            }

            emit(new SessionEvent.MovementFound(trial.Number, Math.Round(onset - trial.Onset, 3)));
            trial = trial with { Onset = onset, TaskSeconds = null, SearchedUntil = EndOf(trial) };
            _open[0] = trial;
        }

        return _decoders.Judge(trial);
    }

    private void Close(Judgement judgement)
    {
        var trial = _open[0];
        _open.RemoveAt(0);
        if (_decoders?.Name is { } decoder)
        {
            List<int> offered = [.. _protocol.ClassesOf(_protocol.Blocks[trial.Block - 1]).Order()];
            var verdict = judgement.Verdict.Among(_known, offered);
            emit(new SessionEvent.Decided(trial.Number, trial.Block, trial.Cued, decoder, verdict.Target, verdict.Scores, verdict.Reason)
            {
                Among = offered.Count == (_protocol.States?.Count ?? _protocol.Targets.Count) ? null : offered,
                Confidence = verdict.Confidence,
                StoppedAtSeconds = judgement.StoppedAtSeconds,
                LastSampleTime = Math.Round(LastSampleTimeOf(trial, judgement), 3),
            });
        }

        (TrialsClosed, _toLearn) = (trial.Number, (trial, judgement with { Lesson = judgement.Lesson?.Copy() }));
    }

    // Not done at the decision itself, for the stimulus may still be on the screen then, with a late frame to come.
    private void LearnFromLastTrial()
    {
        if (_toLearn is (var trial, { Lesson: { } lesson } judgement) && !_trialsWithLateFrames.Contains(trial.Number))
        {
            _decoders?.Learn(new LabelledEpoch(lesson, _known.IndexOf(trial.Cued)), whole: judgement.StoppedAtSeconds is null);
        }

        _toLearn = null;
    }
}

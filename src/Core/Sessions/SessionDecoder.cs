using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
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
    private readonly List<OpenTrial> _open = [];
    private readonly List<LearnedDecoder> _earlier = [];
    private readonly HashSet<int> _trialsWithLateFrames = [];
    private IReadOnlyList<VisualTarget> _targets = [];
    private IReadOnlyList<MappedChannel> _channels = [];
    private SignalHistory? _history;
    private DecoderSequence? _decoders;
    private (OpenTrial Trial, Judgement Judgement)? _toLearn;

    /// <summary>The number of the latest trial that has been dealt with.</summary>
    public int TrialsClosed { get; private set; }

    public void Accept(XdfChunk chunk)
    {
        if (chunk is XdfChunk.Header { StreamId: SessionStreams.Eeg, Info: var stream })
        {
            _channels = manifest.Montage.Pick(stream, _protocol.Decoding.Channels);
            _history = new SignalHistory(stream, _channels);
        }
        else if (chunk.StreamId == SessionStreams.Eeg)
        {
            _history?.Accept(chunk);
        }

        foreach (var (time, happened) in SessionStreams.EventsIn(chunk))
        {
            Note(time, happened);
        }

        while (_open is [var first, ..] && _history is not null && Judge(first, _history) is { } judgement)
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

    private void Note(double time, SessionEvent happened)
    {
        switch (happened)
        {
            case SessionEvent.DecoderLoaded loaded:
                _earlier.Add(loaded.Decoder);
                break;
            case SessionEvent.Began began:
                _targets = began.Targets;
                break;
            case SessionEvent.TrialStarted trial:
                while (_open is [var first, ..] && first.Onset + _protocol.SpanOf(first.Cued).ToSeconds + PatienceSeconds < time)
                {
                    Close(new Judgement(Verdict.None("No EEG arrived for the time of this trial."), null));
                }

                _open.Add(new OpenTrial(trial.Trial, trial.Block, trial.Target, time));
                break;
            case SessionEvent.FramesLate late:
                _trialsWithLateFrames.Add(late.Trial);
                break;
            case SessionEvent.TrialAbandoned abandoned:
                _open.RemoveAll(trial => trial.Number == abandoned.Trial);
                _trialsWithLateFrames.Remove(abandoned.Trial);
                break;
            case SessionEvent.SceneShown { Scene: not SceneKind.Stimulus } shown:
                LearnFromLastTrial();
                if (shown.Scene == SceneKind.Break && _open.Count == 0 && _protocol.BlockOf(shown.Trial) is { } block)
                {
                    _decoders?.Enter(block);
                }

                break;
            case SessionEvent.Ended:
                _open.Clear();
                break;
        }
    }

    private Judgement? Judge(OpenTrial trial, SignalHistory history)
    {
        // Not before the first trial, for by then the amplifier's true rate has been measured.
        _decoders ??= new DecoderSequence(new JudgeFactory(_protocol, _targets, _channels, history.RateHz, manifest.Montage.MainsHz), _earlier, history, emit);
        LearnFromLastTrial();
        _decoders.Enter(trial.Block);
        return _decoders.Judge(trial);
    }

    private void Close(Judgement judgement)
    {
        var (trial, verdict) = (_open[0], judgement.Verdict);
        _open.RemoveAt(0);
        if (_decoders?.Name is { } decoder)
        {
            emit(new SessionEvent.Decided(trial.Number, trial.Block, trial.Cued, decoder, verdict.Target, verdict.Scores, verdict.Reason)
            {
                Confidence = verdict.Confidence,
                StoppedAtSeconds = judgement.StoppedAtSeconds,
            });
        }

        (TrialsClosed, _toLearn) = (trial.Number, (trial, judgement with { Lesson = judgement.Lesson?.Copy() }));
    }

    // Not done at the decision itself, for the stimulus may still be on the screen then, with a late frame to come.
    private void LearnFromLastTrial()
    {
        if (_toLearn is (var trial, { Lesson: { } lesson } judgement) && !_trialsWithLateFrames.Contains(trial.Number))
        {
            _decoders?.Learn(new LabelledEpoch(lesson, trial.Cued), whole: judgement.StoppedAtSeconds is null);
        }

        _toLearn = null;
    }
}

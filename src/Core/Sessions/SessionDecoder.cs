using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Core.Sessions;

/// <summary>
/// Decides each trial as soon as its window's last sample is in. It sees nothing but the session's chunks
/// in the order of the file, so decoding the stored file again gives the very same decisions.
/// </summary>
public sealed class SessionDecoder(SessionManifest manifest, Action<SessionEvent> emit)
{
    private const double PatienceSeconds = 5;

    private readonly Protocol _protocol = manifest.Protocol;
    private readonly List<(double Onset, SessionEvent.TrialStarted Trial)> _waiting = [];
    private readonly HashSet<int> _trialsWithLateFrames = [];
    private IReadOnlyList<VisualTarget> _targets = [];
    private SignalHistory? _history;
    private DecoderSequence? _decoders;
    private (int Trial, LabelledEpoch Epoch)? _toLearn;

    public void Accept(XdfChunk chunk)
    {
        if (chunk is XdfChunk.Header { StreamId: SessionStreams.Eeg, Info: var stream })
        {
            _history = new SignalHistory(stream, manifest.Montage.Pick(stream, _protocol.Decoding.Channels));
        }
        else if (chunk.StreamId == SessionStreams.Eeg)
        {
            _history?.Accept(chunk);
        }

        foreach (var (time, happened) in SessionStreams.EventsIn(chunk))
        {
            Note(time, happened);
        }

        while (_waiting.Count > 0 && _history is not null && TryDecideFirst(_history))
        {
            _waiting.RemoveAt(0);
        }
    }

    private void Note(double time, SessionEvent happened)
    {
        switch (happened)
        {
            case SessionEvent.Began began:
                _targets = began.Targets;
                break;
            case SessionEvent.TrialStarted trial:
                GiveUpOnTrialsBefore(time - _protocol.Decoding.LatencySeconds - _protocol.Decoding.WindowSeconds - PatienceSeconds);
                _waiting.Add((time, trial));
                break;
            case SessionEvent.FramesLate late:
                _trialsWithLateFrames.Add(late.Trial);
                break;
            case SessionEvent.TrialAbandoned abandoned:
                _waiting.RemoveAll(waiting => waiting.Trial.Trial == abandoned.Trial);
                _trialsWithLateFrames.Remove(abandoned.Trial);
                break;
            case SessionEvent.SceneShown { Scene: SceneKind.Rest or SceneKind.Cue or SceneKind.Break }:
                LearnFromLastTrial();
                break;
            case SessionEvent.Ended:
                _waiting.Clear();
                break;
        }
    }

    private bool TryDecideFirst(SignalHistory history)
    {
        var (onset, trial) = _waiting[0];
        _decoders ??= new DecoderSequence(_protocol, _protocol.Decoding.VisualSetup(_targets, history.RateHz, manifest.Montage.MainsHz), history, emit);
        LearnFromLastTrial();
        _decoders.Enter(trial.Block);
        if (!history.TryCut(onset, _decoders.Layout, out var epoch))
        {
            return false;
        }

        var verdict = epoch is null ? Verdict.None("Part of the trial's EEG is missing.") : _decoders.Decide(epoch);
        Announce(trial, verdict);
        _toLearn = epoch is not null && verdict.Target is not null ? (trial.Trial, new LabelledEpoch(epoch, trial.Target)) : null;
        return true;
    }

    // Not done at the decision itself, for the stimulus may still be on the screen then, with a late frame to come.
    private void LearnFromLastTrial()
    {
        if (_toLearn is var (trial, epoch) && !_trialsWithLateFrames.Contains(trial))
        {
            _decoders?.Learn(epoch);
        }

        _toLearn = null;
    }

    private void GiveUpOnTrialsBefore(double time)
    {
        while (_waiting.Count > 0 && _waiting[0].Onset < time)
        {
            Announce(_waiting[0].Trial, Verdict.None("No EEG arrived for the time of this trial."));
            _waiting.RemoveAt(0);
        }
    }

    private void Announce(SessionEvent.TrialStarted trial, Verdict verdict) => emit(new SessionEvent.Decided(
        trial.Trial, trial.Block, trial.Target, _decoders?.Name ?? _protocol.Blocks[trial.Block - 1].Decoder, verdict.Target, verdict.Scores, verdict.Reason));
}

using AoBci.Core.Decoding;
using AoBci.Core.Messages;

namespace AoBci.Core.Sessions.Judges;

/// <summary>The decoder in charge as a session moves through its blocks, and what it learns and leaves for the next session.</summary>
/// <param name="earlier">What each decoder learned in the participant's earlier sessions.</param>
internal sealed class DecoderSequence(JudgeFactory factory, IReadOnlyList<LearnedDecoder> earlier, SignalHistory history, Action<SessionEvent> emit)
{
    // Spelt as text inside one chunk, which has to fit one upload.
    private const int LargestSavedBytes = StationHubNames.LargestUploadBytes * 2 / 3;

    private readonly List<LabelledEpoch> _calibration = [];
    private readonly Dictionary<AlarmKind, string?> _alarms = [];
    private IJudge? _judge;
    private int _block;
    private int _trainedOn;
    private bool _standingIn;
    private bool _unsaved;

    /// <summary>Null while trials only calibrate.</summary>
    public string? Name { get; private set; }

    /// <summary>Hands over to the block's decoder. If that cannot be trained, the present one stays on and calibration goes on.</summary>
    public void Enter(int block)
    {
        if (block == _block)
        {
            return;
        }

        _block = block;
        var (name, usesSaved) = (factory.Protocol.Blocks[block - 1].Decoder, factory.Protocol.Blocks[block - 1].UsesSaved);
        if (name == Name && (_judge?.Adapts != false || usesSaved || _trainedOn == _calibration.Count))
        {
            return;
        }

        Save();
        try
        {
            (_judge, Name, _trainedOn) = (name is null ? null : Prepare(name, usesSaved), name, _calibration.Count);
            _standingIn = false;
            Raise(AlarmKind.Decoder, null);
            Save();
        }
        catch (InputException fault)
        {
            _standingIn = true;
            Raise(AlarmKind.Decoder, $"{(Name is null ? "Calibration goes on" : $"{Name} goes on deciding")} in block {block}, because {name} could not be trained. {fault.Message}");
        }
    }

    /// <returns>Null until the trial's signal is in.</returns>
    public Judgement? Judge(OpenTrial trial) => _judge is not null ? _judge.Judge(trial, history)
        : history.TryCut(trial.Onset, factory.LessonLayout(trial.Cued), out var lesson) ? new Judgement(Verdict.None("No decoder is trained yet."), lesson)
        : null;

    public void KeepUp() => _judge?.KeepUp(history);

    /// <param name="whole">False if dynamic stopping cut the trial short, so that only an adaptive decoder can use it.</param>
    public void Learn(LabelledEpoch trial, bool whole)
    {
        if (whole && (_standingIn || factory.Protocol.Blocks[_block - 1].Calibrates))
        {
            _calibration.Add(trial);
        }

        if (_judge is { Adapts: true })
        {
            _judge.Learn(trial);
            _unsaved = true;
            Raise(AlarmKind.Response, _judge.Warning);
        }
    }

    /// <summary>Puts on record whatever the present decoder has learned since it was last saved.</summary>
    public void Save()
    {
        if (_unsaved && Name is not null && _judge?.Save() is { } bytes)
        {
            emit(bytes.Length <= LargestSavedBytes
                ? new SessionEvent.DecoderSaved(new LearnedDecoder(Name, bytes))
                : new SessionEvent.Notice($"What {Name} learned is too large to keep for the next session ({bytes.Length >> 20} MB). Decode fewer channels."));
        }

        _unsaved = false;
    }

    private IJudge Prepare(string name, bool usesSaved)
    {
        var saved = earlier.LastOrDefault(decoder => decoder.Name == name)?.Bytes;
        if (usesSaved)
        {
            return factory.Create(name, saved ?? throw new InputException("No earlier session saved it."), emit);
        }

        var judge = factory.Create(name, null, emit);
        try
        {
            judge = judge.Adapts && saved is not null ? factory.Create(name, saved, emit) : judge;
        }
        catch (InputException unfit)
        {
            emit(new SessionEvent.Notice($"{name} starts afresh, without the earlier sessions. {unfit.Message}"));
        }

        var learns = factory.Protocol.Decoding.NeedsTraining(name) || (judge.Adapts && _calibration.Count > 0);
        if (learns)
        {
            judge.Train(new Calibration([.. _calibration], history.Continuous()));
        }

        _unsaved = learns;
        return judge;
    }

    private void Raise(AlarmKind kind, string? message)
    {
        if (message != _alarms.GetValueOrDefault(kind))
        {
            emit(new SessionEvent.Alarm(kind, _alarms[kind] = message));
        }
    }
}

using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Core.Sessions;

/// <summary>The decoder in charge as a session moves through its blocks, and the trials that it may learn from.</summary>
internal sealed class DecoderSequence(Protocol protocol, VisualSetup setup, SignalHistory history, Action<SessionEvent> emit)
{
    private readonly List<LabelledEpoch> _calibration = [];
    private IVisualDecoder _decoder = VisualDecoders.Create(protocol.Blocks[0].Decoder, setup);
    private int _block = 1;
    private int _trainedOn;
    private bool _standingIn;

    public string Name { get; private set; } = protocol.Blocks[0].Decoder;

    public EpochLayout Layout { get; } = setup.Layout;

    /// <summary>Hands over to the block's decoder. If that cannot be trained, the present one stays on and calibration goes on.</summary>
    public void Enter(int block)
    {
        var name = protocol.Blocks[block - 1].Decoder;
        var unchanged = block == _block || (name == Name && _trainedOn == _calibration.Count);
        _block = block;
        if (unchanged)
        {
            return;
        }

        try
        {
            var decoder = VisualDecoders.Create(name, setup);
            decoder.Train(new Calibration([.. _calibration], history.Continuous()));
            (_decoder, Name, _trainedOn) = (decoder, name, _calibration.Count);
            StandIn(null);
        }
        catch (InputException fault)
        {
            StandIn($"{Name} goes on deciding in block {block}, because {name} could not be trained. {fault.Message}");
        }
    }

    public Verdict Decide(Epoch epoch) => _decoder.Decide(epoch);

    public void Learn(LabelledEpoch trial)
    {
        if (_standingIn || protocol.Blocks[_block - 1].Calibrates)
        {
            _calibration.Add(trial);
        }
    }

    private void StandIn(string? reason)
    {
        if (_standingIn || reason is not null)
        {
            emit(new SessionEvent.Alarm(AlarmKind.Decoder, reason));
        }

        _standingIn = reason is not null;
    }
}

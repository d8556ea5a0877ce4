using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;

namespace AoBci.Core.Sessions.Judges;

/// <summary>One window a trial, or with dynamic stopping a growing one.</summary>
internal sealed class VisualJudge(IVisualDecoder decoder, VisualSetup setup, bool stopsEarly) : IJudge
{
    private readonly IAdaptiveVisualDecoder? _adaptive = decoder as IAdaptiveVisualDecoder;
    private readonly EpochLayout _whole = setup.Layout;
    private OpenTrial? _trial;
    private Queue<VisualSetup> _looks = [];

    public bool Adapts => _adaptive is not null;

    public string? Warning => _adaptive?.Warning;

    public void Train(Calibration calibration) => decoder.Train(calibration);

    public void Learn(LabelledEpoch trial) => _adaptive?.Learn(trial);

    public Judgement? Judge(OpenTrial trial, SignalHistory history)
    {
        if (trial != _trial)
        {
            (_trial, _looks) = (trial, new(stopsEarly && Adapts ? setup.Looks() : []));
        }

        for (; _looks.TryPeek(out var look); _looks.Dequeue())
        {
            if (!history.TryCut(trial.Onset, look.Layout, out var part))
            {
                return null;
            }

            if (part is not null && _adaptive?.DecideEarly(part) is { } early)
            {
                return new Judgement(early, part, look.WindowSeconds);
            }
        }

        return history.TryCut(trial.Onset, _whole, out var epoch) ? new Judgement(epoch is null ? Judgement.Incomplete : decoder.Decide(epoch), epoch) : null;
    }

    public byte[] Save() => VisualDecoders.Save(decoder);
}

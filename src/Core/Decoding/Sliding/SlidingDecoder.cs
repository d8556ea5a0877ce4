using System.Numerics.Tensors;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>Runs a recipe. A class's score is its worst margin against any other, averaged over recent windows with fading weights.</summary>
internal sealed class SlidingDecoder : ISlidingDecoder
{
    private readonly Recipe _recipe;
    private readonly SlidingSetup _setup;
    private readonly Passband[] _bands;
    private readonly (int First, int Second)[] _pairs;
    private readonly double[] _margins, _evidence;
    private readonly double _retention;
    private double _evidenceWeight;
    private Judge? _judge;

    public SlidingDecoder(Recipe recipe, SlidingSetup setup)
    {
        (_recipe, _setup, _pairs) = (recipe, setup, Judge.Pairs(setup.Classes.Count));
        (_margins, _evidence) = (new double[_pairs.Length], new double[_pairs.Length]);
        _retention = Math.Exp(-setup.StepSeconds / recipe.MemorySeconds);
        _bands = [.. recipe.Bands(setup).Where(band => band.Band.HighHz < setup.SampleRateHz / 2)];
        if (_bands.Length == 0)
        {
            throw new InputException($"A rate of {setup.SampleRateHz:0.##} Hz holds none of the bands that {recipe.Name} uses. Record at 100 Hz or more.");
        }

        // A wrong mains frequency is refused now, not after the calibration.
        _bands[0].Design(setup);
    }

    public void Train(Calibration calibration)
    {
        var windows = WindowHarvest.Gather(calibration, _setup, _bands);
        Adopt([.. _pairs.Select(pair =>
        {
            var inPair = windows.ToLookup(window => window.Target == pair.First || window.Target == pair.Second);
            return _recipe.Learn(new TrainingWindows(_bands, [.. inPair[true]], pair.Second) { Bystanders = [.. inPair[false]] });
        })]);
    }

    public Verdict Decide(Epoch epoch)
    {
        TensorPrimitives.Multiply(_evidence, _retention, _evidence);
        _evidenceWeight *= _retention;
        if ((_judge is null ? "The decoder has not been calibrated." : _judge.Weigh(epoch, _margins)) is { } reason)
        {
            return Verdict.None(reason);
        }

        TensorPrimitives.Add<double>(_evidence, _margins, _evidence);
        _evidenceWeight++;
        var scores = new double[_setup.Classes.Count];
        Array.Fill(scores, double.PositiveInfinity);
        for (var duel = 0; duel < _pairs.Length; duel++)
        {
            var ((first, second), margin) = (_pairs[duel], _evidence[duel] / _evidenceWeight);
            (scores[first], scores[second]) = (Math.Min(scores[first], -margin), Math.Min(scores[second], margin));
        }

        return Verdict.Best(scores);
    }

    public void Reset()
    {
        Array.Clear(_evidence);
        _evidenceWeight = 0;
    }

    public byte[] Save() => SavedDecoder.Write(_recipe, _setup, _judge?.Duels ?? throw new InvalidOperationException("The decoder has not been trained."));

    public void Restore(byte[] saved) => Adopt(SavedDecoder.Read(saved, _recipe, _setup));

    private void Adopt(IReadOnlyList<Duel> duels)
    {
        _judge = new Judge(duels, _setup);
        Reset();
    }
}
